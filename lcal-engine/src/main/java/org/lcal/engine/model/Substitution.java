package org.lcal.engine.model;

import java.io.Serializable;
import java.util.List;

/**
 * Goods among which a consumer chooses, equation (4.1) of Capelle et al. (2017).
 *
 * @param dispersion σ
 * @param firstOnly whether the choice gives the share of its first good alone, as an old-style row of Tranus does
 */
public record Substitution(int consumer, double dispersion, double logitScale, List<Option> options, boolean firstOnly)
        implements Serializable {
    /** One good of the set and its penalty ω. */
    public record Option(int good, double penalty) implements Serializable {}

    public Substitution {
        options = List.copyOf(options);
    }

    public List<Integer> goods() {
        return options.stream().map(Option::good).toList();
    }

    /** The options whose demand this choice scales. */
    public List<Option> governed() {
        return firstOnly ? options.subList(0, 1) : options;
    }
}
