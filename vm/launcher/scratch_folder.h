/* A private temporary folder that does not outlive the process, however that ends. */
#pragma once

/* Returns its path, or NULL after saying why not. Call it once, before there are threads. */
const char *scratch_folder_create(void);
