package org.lcal.engine.model;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;

/**
 * The last kernel made from some costs for each sector, which the solves of one build would otherwise each make again.
 * It gives way when memory is short, and no result depends on it.
 */
final class KernelMemo {
    private final Map<Integer, SoftReference<Entry>> bySector = new HashMap<>();

    private record Entry(Object key, Kernel kernel) {}

    /** The key holds all that the kernel depends on besides the costs. A new kernel is empty, and no row may change once it is filled. */
    synchronized Kernel get(int sector, Object key, int zones) {
        SoftReference<Entry> reference = bySector.get(sector);
        Entry entry = reference == null ? null : reference.get();
        if (entry == null || !entry.key().equals(key)) {
            entry = new Entry(key, new Kernel(zones));
            bySector.put(sector, new SoftReference<>(entry));
        }
        return entry.kernel();
    }
}
