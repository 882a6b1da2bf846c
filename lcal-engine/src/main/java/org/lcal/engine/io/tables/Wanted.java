package org.lcal.engine.io.tables;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The headings that a model may mean, as far as that can be told before the tables are read. */
public final class Wanted {
    private final Set<String> keys = new HashSet<>();

    /** Where brackets do not simply come in pairs, only the headings show where a column ends. */
    private final boolean anything;

    /** The alias is that of the table in which they are sought. */
    public Wanted(Collection<Term> terms, Optional<String> alias) {
        anything = terms.stream()
                .map(term -> term.parts(List.of()))
                .flatMap(parts -> Stream.concat(parts.columns().stream(), parts.between().stream()))
                .anyMatch(Columns::hasBracket);
        terms.stream()
                .flatMap(term -> Stream.concat(Stream.of(term.text()), term.parts(List.of()).columns().stream()))
                .flatMap(name -> Stream.concat(Stream.of(name), Columns.behind(alias, name).stream()))
                .forEach(name -> keys.add(HeadingKey.rough(name)));
    }

    /** The {@link HeadingKey#rough} keys of the names that no number in the data can be taken for. */
    Stream<String> words() {
        return keys.stream().filter(key -> key.codePoints().anyMatch(Character::isLetter));
    }

    boolean mayMean(String heading) {
        return anything || keys.contains(HeadingKey.rough(heading));
    }
}
