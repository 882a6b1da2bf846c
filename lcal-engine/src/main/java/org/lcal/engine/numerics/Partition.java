package org.lcal.engine.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Groups the numbers 0 to n - 1 by joining pairs (union-find). */
public final class Partition {
    private final int[] parent;

    public Partition(int size) {
        parent = IntStream.range(0, size).toArray();
    }

    public void join(int a, int b) {
        int first = groupOf(a);
        int second = groupOf(b);
        parent[Math.max(first, second)] = Math.min(first, second);
    }

    /** The lowest member of the group. */
    public int groupOf(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** The given members by group, ordered by each group's lowest member. */
    public List<List<Integer>> split(IntStream members) {
        Map<Integer, List<Integer>> groups = new TreeMap<>();
        members.forEach(member -> groups.computeIfAbsent(groupOf(member), key -> new ArrayList<>())
                .add(member));
        return List.copyOf(groups.values());
    }
}
