#include "vm/launcher/foreign_options.h"

#include <fnmatch.h>
#include <string.h>

#include "classfile/support/array.h"
#include "vm/flags.h"
#include "vm/launcher/messages.h"
#include "vm/launcher/text.h"

typedef struct {
    const char *patterns; /* as in the shell, separated by spaces */
    const char *reason;   /* NULL where there is nothing to say */
} Family;

#define NO_COMPILER "syncvm only interprets"
#define ONE_COLLECTOR "syncvm has one collector, sized by -Xmx, -Xms and -Xmn"
#define NO_SUCH_PART "syncvm does not have that part of HotSpot"

/* Flags that tutorials on locking pass round. They get their sentence whether turned on or off. */
static const Family dead_flags[] = {
    {"UseSpinning PreBlockSpin PreSpinYield PostSpinYield",
     "spinning has been adaptive since JDK 6, and JDK 8 ignored this flag too. Only a fat lock spins; to "
     "tune "
     "that, write -XX:SyncKnobs=PreSpin=10 or -XX:SyncKnobs=SpinLimit=0"},
    {"LockingMode",
     "write -XX:LockingEra=25 for lightweight locking, -XX:LockingEra=17 for stack locking, or "
     "-XX:+UseHeavyMonitors"},
    {"UseEmptySlotsInSupers", "fields are laid out by JDK 8's rules"},
};

static const Family idle_flags[] = {
    {"UseSerialGC UnlockExperimentalVMOptions UnlockCommercialFeatures UseTLAB UseInterpreter "
     "UseContainerSupport "
     "DisableAttachMechanism",
     NULL},
    {"EliminateLocks EliminateNestedLocks DoEscapeAnalysis EliminateAllocations UseRTM* UseOptoBiasInlining",
     "syncvm never elides or coarsens a lock"},
    {"Tier* Compile* CICompilerCount *Inlin* *CodeCache* PrintCompilation PrintAssembly LogCompilation "
     "UseCompiler "
     "BackgroundCompilation UseOnStackReplacement OmitStackTraceInFastThrow OptimizeStringConcat "
     "AggressiveOpts "
     "UseFastAccessorMethods UseCountedLoopSafepoints UseSuperWord UseAVX UseSSE *JVMCI* DebugNonSafepoints "
     "PreserveFramePointer AutoBoxCacheMax",
     NO_COMPILER},
    {"Use*GC UseGC* G1* CMS* UseCMS* Z[A-Z]* Shenandoah* Parallel* ConcGCThreads *GCPause* GCTime* GCLog* "
     "NumberOfGCLogFiles Print*GC* PrintTenuringDistribution *SurvivorRatio NewRatio MaxNewSize OldSize "
     "MinHeapSize "
     "*HeapFreeRatio *RAMPercentage *RAMFraction MaxRAM InitiatingHeapOccupancyPercent "
     "PretenureSizeThreshold "
     "InitialTenuringThreshold UseAdaptiveSizePolicy ExplicitGCInvokesConcurrent* ScavengeBeforeFullGC "
     "AlwaysPreTouch UseStringDeduplication SoftRefLRUPolicyMSPerMB UseNUMA Use*Pages",
     ONE_COLLECTOR},
    {"*Deflation*", "only MonitorBound and GuaranteedAsyncDeflationInterval tune deflation"},
    {"*Metaspace* *PermSize CompressedClassSpaceSize HeapDump* *OnOutOfMemoryError OnError ErrorFile "
     "CreateCoredumpOnCrash UsePerfData PerfDisableSharedMem *FlightRecord* NativeMemoryTracking Shared* "
     "UseSharedSpaces *SharedArchive ArchiveClassesAtExit AOT* EnableDynamicAgentLoading StartAttachListener "
     "PrintCommandLineFlags PrintVMOptions PrintFlagsInitial PrintConcurrentLocks PrintSafepointStatistics* "
     "GuaranteedSafepointInterval TraceClass* StringTableSize UseCompactObjectHeaders UseObjectMonitorTable "
     "*Contended ContendedPaddingWidth UseThreadPriorities ThreadPriorityPolicy MaxFDLimit CheckJNICalls",
     NO_SUCH_PART},
};

static const Family idle_options[] = {
    {"-server -client -zero -d64 -Xint -Xshare:off -Xshare:auto -Xnoclassgc -Xdebug -Xnoagent -Xdiag "
     "-Xlog:disable "
     "--illegal-access=deny --finalization=enabled",
     NULL},
    {"-Xcomp -Xmixed -Xbatch", NO_COMPILER},
    {"-Xlog:*biasedlocking* -Xlog:*monitorinflation*", "-XX:+TraceLocking shows what locks do"},
    {"--illegal-access=*", "JDK 17 dropped it; --add-opens opens a package"},
    {"-Xlog -Xlog:* -Xloggc:* -Xshare:on -Xcheck:jni -Xfuture -verbose:jni -verbose:module -splash:* "
     "-XshowSettings* --finalization=disabled",
     NO_SUCH_PART},
};

static const Family refused_options[] = {
    {"-javaagent:* -agentlib:* -agentpath:* -Xrun*",
     "syncvm has no JVMTI, so agents and debuggers cannot attach"},
    {"--list-modules -d --describe-module* --validate-modules --dry-run -Xshare:dump",
     "it runs no program, so ask the JDK's own java"},
    {"-Xbootclasspath:* -Xbootclasspath/p:*", "JDK 9 dropped it; --patch-module replaces the JDK's classes"},
};

static const Family *find_family(const char *name, const Family *families, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (const char *next = families[i].patterns; *next; next += *next == ' ') {
            char pattern[64] = "";
            size_t length = strcspn(next, " ");
            if (fnmatch(memcpy(pattern, next, length), name, 0) == 0)
                return &families[i];
            next += length;
        }
    }
    return NULL;
}

bool foreign_option_answer(const char *option)
{
    const Family *family = find_family(option, refused_options, COUNT_OF(refused_options));
    if (family)
        return launcher_refuse("Unsupported option: %s\nThe reason: %s.", option, family->reason);
    family = find_family(option, idle_options, COUNT_OF(idle_options));
    if (family && family->reason)
        launcher_warn("%s has no effect here: %s", option, family->reason);
    if (family || flags.ignore_unrecognized_options)
        return true;
    launcher_say("Unrecognized option: %s", option);
    if (text_after(option, "-XX") || text_after(option, "-xx"))
        launcher_say("A flag starts with -XX: (in capitals, with a plain colon), as in -XX:+TraceLocking.");
    return false;
}

bool foreign_flag_accept(const char *name, const char *setting)
{
    const Family *dead = find_family(name, dead_flags, COUNT_OF(dead_flags));
    const Family *family = dead ? dead : find_family(name, idle_flags, COUNT_OF(idle_flags));
    /* Turning off what is not there asks for what syncvm does anyway. */
    if (family && family->reason && (dead || setting[0] != '-'))
        launcher_warn("-XX:%s has no effect here: %s", setting, family->reason);
    return family != NULL;
}
