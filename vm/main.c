#include "vm/boot.h"
#include "vm/explore/explore.h"
#include "vm/launcher/launcher.h"

int main(int argc, char **argv)
{
    explore_fix_addresses(argv);
    LauncherOutcome outcome = launcher_prepare(argc, argv);
    if (outcome == LAUNCHER_RUN)
        return boot_run();
    return outcome == LAUNCHER_ANSWERED ? 0 : 1;
}
