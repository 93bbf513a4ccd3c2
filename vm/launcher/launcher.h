/* The launcher: from the command line to `launch` and `flags`, ready for boot.
 *
 *     command_line   where the options end; @files and the environment (argument_file, wildcards)
 *     options        what each one means (flag_parser, foreign_options, flag_defaults)
 *     jdk_finder     which class library can run the program (main_class)
 *     source_launch  a .java file becomes classes (scratch_folder)
 */
#pragma once

typedef enum {
    LAUNCHER_RUN,      /* boot the VM */
    LAUNCHER_ANSWERED, /* it was a question, such as --help */
    LAUNCHER_REFUSED,  /* and said why */
} LauncherOutcome;

LauncherOutcome launcher_prepare(int argc, char **argv);
