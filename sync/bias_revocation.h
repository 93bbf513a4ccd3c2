/* Taking a bias away.
 *
 * A biased mark has no room for a hash or for a second thread, so whatever needs either revokes the bias
 * first. A bias that nobody can be holding goes with one CAS. Any other needs its owner's lock records read,
 * and the owner stopped meanwhile, because it enters and exits without telling anyone.
 *
 * Each such revocation is counted against the object's class. At 20 the class gets a new epoch (bulk rebias:
 * perhaps its objects were made by one thread for another). At 40 it is never biased again (bulk revoke).
 *
 * Both functions may reach a safepoint. */
#pragma once

#include "sync/lock_record.h"

/* Afterwards the object is not biased, and never will be again. */
void bias_revoke(SyncThread *self, SyncObject **handle);

/* The same for an entry, which may be given the bias instead. True if so: the lock is entered. */
bool bias_revoke_or_take(SyncThread *self, LockRecord *record);
