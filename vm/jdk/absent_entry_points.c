/* The JVM_* functions that this VM does not implement. The JDK's libraries bind their imports when they are
 * loaded, so each must exist. Calling one throws an error that names it. */
#include "classfile/support/fatal.h"
#include "runtime/exception.h"
#include "vm/jni/jni_support.h"

static jlong refuse(const char *name)
{
    if (!current_thread)
        fatal("%s is not supported", name);
    Thread *thread JNI_SCOPE = jni_enter(jni_environment(current_thread));
    throw_unsupported(thread, name);
    return 0;
}

/* Whatever the real signature, the arguments are not read, and the caller finds an exception pending. */
#define ABSENT(name)                                                                                         \
    JNIEXPORT jlong JVM_##name(void)                                                                         \
    {                                                                                                        \
        return refuse("JVM_" #name);                                                                         \
    }

// clang-format off

/* Archives of class data, agents and continuations. */
ABSENT(DefineArchivedModules) ABSENT(DumpClassListToFile) ABSENT(DumpDynamicArchive)
ABSENT(InitAgentProperties) ABSENT(LogLambdaFormInvoker) ABSENT(LookupLambdaProxyClassFromArchive)
ABSENT(PrintWarningAtDynamicAgentLoad) ABSENT(RegisterContinuationMethods)
ABSENT(RegisterLambdaProxyClassForArchiving) ABSENT(SetCurrentThread) ABSENT(VirtualThreadDisableSuspend)
ABSENT(VirtualThreadEnd) ABSENT(VirtualThreadHideFrames) ABSENT(VirtualThreadMount)
ABSENT(VirtualThreadPinnedEvent) ABSENT(VirtualThreadStart) ABSENT(VirtualThreadUnmount)

/* libjava calls these only from native methods that builtins replace. */
ABSENT(AddModuleExports) ABSENT(AddModuleExportsToAll) ABSENT(AddModuleExportsToAllUnnamed)
ABSENT(AddReadsModule) ABSENT(AreNestMates) ABSENT(ArrayCopy) ABSENT(AssertionStatusDirectives)
ABSENT(BeforeHalt) ABSENT(CallStackWalk) ABSENT(ConstantPoolGetClassAt)
ABSENT(ConstantPoolGetClassAtIfLoaded) ABSENT(ConstantPoolGetClassRefIndexAt)
ABSENT(ConstantPoolGetDoubleAt) ABSENT(ConstantPoolGetFieldAt) ABSENT(ConstantPoolGetFieldAtIfLoaded)
ABSENT(ConstantPoolGetFloatAt) ABSENT(ConstantPoolGetIntAt) ABSENT(ConstantPoolGetLongAt)
ABSENT(ConstantPoolGetMemberRefInfoAt) ABSENT(ConstantPoolGetMethodAt)
ABSENT(ConstantPoolGetMethodAtIfLoaded) ABSENT(ConstantPoolGetNameAndTypeRefIndexAt)
ABSENT(ConstantPoolGetNameAndTypeRefInfoAt) ABSENT(ConstantPoolGetSize) ABSENT(ConstantPoolGetStringAt)
ABSENT(ConstantPoolGetTagAt) ABSENT(ConstantPoolGetUTF8At) ABSENT(CreateThreadSnapshot)
ABSENT(CurrentCarrierThread) ABSENT(CurrentThread) ABSENT(CurrentTimeMillis) ABSENT(DefineClassWithSource)
ABSENT(DefineModule) ABSENT(DesiredAssertionStatus) ABSENT(DumpThreads)
ABSENT(EnsureMaterializedForStackWalk_func) ABSENT(ExpandStackFrameInfo) ABSENT(FillInStackTrace)
ABSENT(FindClassFromBootLoader) ABSENT(FindClassFromCaller) ABSENT(FindLoadedClass)
ABSENT(FindPrimitiveClass) ABSENT(FindScopedValueBindings) ABSENT(FindSignal) ABSENT(FreeMemory) ABSENT(GC)
ABSENT(GetAndClearReferencePendingList) ABSENT(GetArrayElement) ABSENT(GetArrayLength)
ABSENT(GetCDSConfigStatus) ABSENT(GetCallerClass) ABSENT(GetClassAccessFlags) ABSENT(GetClassAnnotations)
ABSENT(GetClassConstantPool) ABSENT(GetClassContext) ABSENT(GetClassDeclaredConstructors)
ABSENT(GetClassDeclaredFields) ABSENT(GetClassDeclaredMethods) ABSENT(GetClassFileVersion)
ABSENT(GetClassInterfaces) ABSENT(GetClassModifiers) ABSENT(GetClassSignature) ABSENT(GetClassSigners)
ABSENT(GetClassTypeAnnotations) ABSENT(GetDeclaredClasses) ABSENT(GetDeclaringClass)
ABSENT(GetEnclosingMethodInfo) ABSENT(GetExtendedNPEMessage) ABSENT(GetFieldTypeAnnotations)
ABSENT(GetInheritedAccessControlContext) ABSENT(GetMethodParameters) ABSENT(GetMethodTypeAnnotations)
ABSENT(GetNanoTimeAdjustment) ABSENT(GetNestHost) ABSENT(GetNestMembers) ABSENT(GetNextThreadIdOffset)
ABSENT(GetPermittedSubclasses) ABSENT(GetPrimitiveArrayElement) ABSENT(GetProperties)
ABSENT(GetProtectionDomain) ABSENT(GetRandomSeedForDumping) ABSENT(GetRecordComponents)
ABSENT(GetSimpleBinaryName) ABSENT(GetStackAccessControlContext) ABSENT(GetStackTrace)
ABSENT(GetSystemPackage) ABSENT(GetSystemPackages) ABSENT(GetTemporaryDirectory) ABSENT(Halt)
ABSENT(HasReferencePendingList) ABSENT(HoldsLock) ABSENT(IHashCode) ABSENT(InitClassName)
ABSENT(InitStackTraceElement) ABSENT(InitStackTraceElementArray) ABSENT(InitializeFromArchive)
ABSENT(InternString) ABSENT(Interrupt) ABSENT(InvokeMethod) ABSENT(IsArrayClass) ABSENT(IsCDSDumpingEnabled)
ABSENT(IsContainerized) ABSENT(IsContinuationsSupported) ABSENT(IsDumpingClassList)
ABSENT(IsFinalizationEnabled) ABSENT(IsForeignLinkerSupported) ABSENT(IsHiddenClass) ABSENT(IsInterface)
ABSENT(IsPreviewEnabled) ABSENT(IsPrimitiveClass) ABSENT(IsRecord) ABSENT(IsSharingEnabled)
ABSENT(IsThreadAlive) ABSENT(IsUseContainerSupport) ABSENT(LatestUserDefinedLoader)
ABSENT(LookupDefineClass) ABSENT(MaxMemory) ABSENT(MoreStackWalk) ABSENT(NeedsClassInitBarrierForCDS)
ABSENT(NewArray) ABSENT(NewInstanceFromConstructor) ABSENT(NewMultiArray) ABSENT(PhantomReferenceRefersTo)
ABSENT(RaiseSignal) ABSENT(ReferenceClear) ABSENT(ReferenceGet) ABSENT(ReferenceRefersTo)
ABSENT(RegisterSignal) ABSENT(ReportFinalizationComplete) ABSENT(ResumeThread) ABSENT(ScopedValueCache)
ABSENT(SetArrayElement) ABSENT(SetBootLoaderUnnamedModule) ABSENT(SetClassSigners)
ABSENT(SetNativeThreadName) ABSENT(SetPrimitiveArrayElement) ABSENT(SetScopedValueCache)
ABSENT(SetStackWalkContinuation) ABSENT(SetThreadPriority) ABSENT(Sleep) ABSENT(SleepNanos)
ABSENT(StartThread) ABSENT(StopThread) ABSENT(SupportsCX8) ABSENT(SuspendThread)
ABSENT(TakeVirtualThreadListToUnblock) ABSENT(TotalMemory) ABSENT(WaitForReferencePendingList) ABSENT(Yield)
