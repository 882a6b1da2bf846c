package org.lcal.engine.io.problems;

import java.util.List;
import java.util.StringJoiner;

/** The input cannot be used. The message lists each problem on a line of its own. */
public final class BadInput extends RuntimeException {
    /** How many more problems there are than the message has room for. */
    final int unlisted;

    private final List<Problem> problems;

    BadInput(List<Problem> problems, int count) {
        super(describe(problems, count), null, false, false);
        this.problems = List.copyOf(problems);
        unlisted = count - problems.size();
    }

    public BadInput(Place place, String what, String remedy) {
        this(List.of(new Problem(place, what, remedy)), 1);
    }

    public List<Problem> problems() {
        return problems;
    }

    /** The same problems, each after some words that say where they were met. */
    public BadInput prefixed(String words) {
        return new BadInput(
                problems.stream()
                        .map(own -> new Problem(own.place(), words + own.what(), own.remedy()))
                        .toList(),
                problems.size() + unlisted);
    }

    private static String describe(List<Problem> problems, int count) {
        StringJoiner text = new StringJoiner("\n");
        problems.forEach(problem -> text.add(problem.toString()));
        if (count > problems.size()) {
            text.add("... and " + (count - problems.size()) + " more problems.");
        }
        return text.toString();
    }
}
