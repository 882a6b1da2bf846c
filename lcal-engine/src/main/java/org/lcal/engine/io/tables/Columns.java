package org.lcal.engine.io.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;

/** Finds what the names in model.yaml mean among the columns of all its tables. A name is first of all a heading. */
public final class Columns {
    /** What a quantity is measured in. A name may lack the sign of that unit, since it can mean nothing else. */
    public enum Unit {
        MONEY,
        SHARE,
        OTHER;

        boolean has(int sign) {
            return this == MONEY ? HeadingKey.isCurrency(sign) : this == SHARE && sign == '%';
        }
    }

    private final List<ZoneTable> tables;
    private final List<String> withBrackets;
    private final Problems problems;

    private record Candidate(ZoneTable table, String name, Headings.Found found) {}

    public Columns(List<ZoneTable> tables, Problems problems) {
        this.tables = tables;
        this.problems = problems;
        withBrackets = names().filter(Columns::hasBracket).toList();
    }

    static boolean hasBracket(String heading) {
        return heading.indexOf('[') >= 0 || heading.indexOf(']') >= 0;
    }

    /** The heading in a name such as {@code pay.value}, if it starts with the alias. */
    static Optional<String> behind(Optional<String> alias, String name) {
        return alias.map(own -> own + ".")
                .filter(start -> name.regionMatches(true, 0, start, 0, start.length()))
                .map(start -> name.substring(start.length()).strip());
    }

    private Stream<String> names() {
        return tables.stream()
                .flatMap(table -> table.headings().all().stream()
                        .flatMap(name ->
                                Stream.concat(Stream.of(name), table.alias().map(own -> own + "." + name).stream())));
    }

    /** The sum of some terms. A name is sought in the home table first, if there is one. */
    public Formula formula(List<Term> terms, Place place, Unit unit, Optional<ZoneTable> home) {
        List<Formula> parts = new ArrayList<>();
        for (Term term : terms) {
            parts.add(formula(term, terms.size() == 1, unit, home));
        }
        return Formula.sum(parts, place);
    }

    private Formula formula(Term term, boolean alone, Unit unit, Optional<ZoneTable> home) {
        Term.Parts parts = term.parts(withBrackets);
        boolean isFormula = term.isFormula(parts);
        // [Flats] * [Size] is not the heading "Flats size", though it has the same letters.
        List<Candidate> whole = candidates(term.text(), unit::has, home).stream()
                .filter(candidate ->
                        !isFormula || term.isWhole() || candidate.found().match() == Headings.Match.EXACT)
                .toList();
        if (!whole.isEmpty()) {
            if (alone && term.isWhole() && !Figures.isYear(term.text())) {
                problems.warn(
                        term.place(),
                        Problems.quote(term.text()) + " is a heading of "
                                + whole.get(0).table().file() + ", so it is read as that column and not as a number.",
                        "Write \"[" + term.text() + "]\" for the column, or \"(" + term.text() + ")\" for the number.");
            }
            return Formula.of(choose(term.text(), whole, term.place()), term.place());
        }
        if (isFormula) {
            warnOfYear(term);
            return Formula.parse(
                    term,
                    parts.between(),
                    parts.columns().stream()
                            .map(name -> choose(name, candidates(name, unit::has, home), term.place()))
                            .toList());
        }
        if (term.text().indexOf('[') < 0) {
            throw unknown(term.text(), term.place());
        }
        throw new BadInput(
                term.place(),
                "The formula has something other than columns and arithmetic, and no table has such a heading.",
                Formula.HOW);
    }

    /** A year that no table has is most likely a slip where other years are headings. */
    private void warnOfYear(Term term) {
        List<String> years = Figures.isYear(term.text())
                ? names().filter(name -> Figures.isYear(name) || name.contains(term.text()))
                        .toList()
                : List.of();
        if (!years.isEmpty()) {
            problems.warn(
                    term.place(),
                    "No table has a column " + Problems.quote(term.text())
                            + ", so it is read as that number in every zone. There are the columns "
                            + Reference.quoted(years) + ".",
                    "Name one of them, or write \"(" + term.text() + ")\" for the number.");
        }
    }

    /** Those that fit best. */
    private List<Candidate> candidates(String name, IntPredicate unit, Optional<ZoneTable> home) {
        List<Candidate> all = tables.stream()
                .flatMap(table -> Stream.concat(Stream.of(name), behind(table.alias(), name).stream())
                        .flatMap(
                                heading -> table
                                        .headings()
                                        .find(heading, unit)
                                        .map(found -> new Candidate(table, heading, found))
                                        .stream()))
                .toList();
        Comparator<Candidate> better = Comparator.<Candidate, Boolean>comparing(
                        candidate -> !home.equals(Optional.of(candidate.table())))
                .thenComparing(candidate -> candidate.found().match())
                .thenComparing(candidate -> candidate.name().equals(name));
        return all.stream().min(better).stream()
                .flatMap(best -> all.stream().filter(candidate -> better.compare(candidate, best) == 0))
                .toList();
    }

    private Column choose(String name, List<Candidate> candidates, Place place) {
        if (candidates.isEmpty()) {
            throw unknown(name, place);
        }
        Candidate first = candidates.get(0);
        if (candidates.size() > 1) {
            String alias = first.table().alias().orElse("first");
            throw new BadInput(
                    place,
                    "Several tables have a column " + Problems.quote(name) + ": "
                            + Problems.listed(candidates.stream()
                                    .map(candidate -> candidate.table().file())
                                    .toList())
                            + ".",
                    "Give each table an alias, as in {file: " + first.table().file() + ", as: " + alias
                            + "}, and write " + Problems.quote(alias + "." + name) + ".");
        }
        return first.table().use(first.name(), first.found(), place);
    }

    private BadInput unknown(String name, Place place) {
        String letters = HeadingKey.rough(name);
        List<String> alike =
                names().filter(other -> HeadingKey.rough(other).equals(letters)).toList();
        return tables.stream()
                .flatMap(table ->
                        table.refusalAsLong(behind(table.alias(), name).orElse(name), place).stream())
                .findFirst()
                .orElseGet(
                        () -> new BadInput(
                                place,
                                "No table has a column " + Problems.quote(name) + "."
                                        + String.join(
                                                "",
                                                tables.stream()
                                                        .map(ZoneTable::describeColumns)
                                                        .toList()),
                                Reference.suggest(name, alike.isEmpty() ? names().toList() : alike)
                                        + "Name it as its table does, and list that file under tables. In a formula each column stands in square brackets, and a heading with a comma needs quotes."));
    }
}
