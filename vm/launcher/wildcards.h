/* Wildcards in a class path. */
#pragma once

/* Replaces each entry whose last part is a star by the jars in that folder, in order of name. As in java, an
 * entry that matches nothing stays as it is. */
const char *wildcards_expand(const char *class_path);
