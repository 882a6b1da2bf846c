package org.lcal.engine.io.settings;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.yaml.Value;

/** Sectors that a setting names one by one, or all at once with {@code true}. */
public record SectorChoice(boolean all, List<Reference> named) {
    static SectorChoice read(Value value) {
        List<Reference> named = value.references();
        boolean flag = named.size() == 1 && named.get(0).text().matches("(?i)true|false");
        return new SectorChoice(flag && Boolean.parseBoolean(named.get(0).text()), flag ? List.of() : named);
    }

    /** Their indices. Names that do not fit are noted. */
    SortedSet<Integer> resolve(IntStream candidates, ToIntFunction<Reference> index, Problems problems) {
        return (all
                        ? candidates.boxed()
                        : named.stream().flatMap(sector -> problems.attempt(() -> index.applyAsInt(sector)).stream()))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
