# A seeded fault: an exit that looks at the queues only before it lets go, and not again after.
/while (!must_wake) {/a\
        bool was_needed = needs_successor(monitor, &outcome);
s/if (!needs_successor(monitor, &outcome))/if (!was_needed)/
