#include "vm/boot.h"
#include "vm/launcher/launcher.h"

int main(int argc, char **argv)
{
    LauncherOutcome outcome = launcher_prepare(argc, argv);
    if (outcome == LAUNCHER_RUN)
        return boot_run();
    return outcome == LAUNCHER_ANSWERED ? 0 : 1;
}
