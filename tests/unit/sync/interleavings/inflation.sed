# A seeded fault: inflation without INFLATING. It copies the header and then swaps the monitor straight in.
s/if (!mark_replace(object, mark, MARK_INFLATING))/fill_in(monitor, object, record->displaced, monitor_stand_in(record));\
    if (!mark_replace(object, mark, mark_for_monitor(monitor)))/
/^    fill_in(monitor, object, record->displaced, monitor_stand_in(record));$/d
/^    mark_store(object, mark_for_monitor(monitor));$/d
