package org.lcal.engine.io.source;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.tables.Affix;
import org.lcal.engine.io.tables.Gaps;
import org.lcal.engine.io.tables.Notation;
import org.lcal.engine.io.tables.TableKeys;
import org.lcal.engine.io.tables.Term;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;

/**
 * One item of the key {@code tables} in model.yaml.
 *
 * @param alias what stands before a heading to say that it is this table's
 * @param lookup empty if the table has the model's zones
 * @param weight the terms of what its rates are weighted by; empty for the sector's production
 * @param counts columns that are summed before a formula is worked out
 * @param rates columns of which the mean is taken before that
 */
record TableEntry(
        TableKeys keys,
        Optional<String> alias,
        List<LookupStep> lookup,
        List<Term> weight,
        List<Reference> counts,
        List<Reference> rates) {

    private static final String MEDIAN = "median";

    /** Under {@code missing}, it stands for the columns that are not named. */
    private static final String OTHERS = "*";

    static Optional<TableEntry> read(Value item) {
        Mapping table = item.mappingOr("file");
        Optional<String> file = table.get("file").required().text();
        Optional<String> alias = table.get("as").text();
        Optional<String> zone = table.get("zone").text();
        Optional<String> name = table.get("name").text();
        Affix affix = new Affix(
                table.get("prefix").text().orElse(""),
                table.get("suffix").text().orElse(""));
        Map<Reference, List<String>> where = new LinkedHashMap<>();
        table.get("where")
                .mapping()
                .entries()
                .forEach((heading, values) -> where.put(heading, texts(values.required())));
        List<String> columnsFrom = texts(table.get("columnsFrom"));
        Optional<String> value = table.get("value").text();
        if (value.isPresent() && columnsFrom.isEmpty()) {
            table.get("value")
                    .refuse(
                            "has no effect without columnsFrom",
                            "Name the column whose values become headings with columnsFrom, or remove value and use its column as any other.");
        }
        Gaps.Keys gaps = gaps(table.get("marks"), table.get("missing"));
        Notation notation = notation(table.get("thousands"), table.get("flags"));
        List<LookupStep> lookup = LookupStep.read(table.get("lookup"));
        for (String key : List.of("weight", "counts", "rates")) {
            if (table.has(key) && !table.has("lookup")) {
                table.get(key).refuse("has no effect without lookup", "Give the table a lookup, or remove the key.");
            }
        }
        List<Term> weight = terms(table.get("weight"));
        List<Reference> counts = table.get("counts").references();
        List<Reference> rates = table.get("rates").references();
        return file.map(own -> new TableEntry(
                new TableKeys(item.place(), own, zone, name, affix, where, columnsFrom, value, gaps, notation),
                alias,
                lookup,
                weight,
                counts,
                rates));
    }

    /** A value that is one term or a list of them. */
    static List<Term> terms(Value value) {
        return value.list().stream()
                .flatMap(term -> term.required().text().map(text -> new Term(text.strip(), term.place())).stream())
                .toList();
    }

    private static List<String> texts(Value value) {
        if (value.isPresent() && value.list().isEmpty()) {
            value.refuse("names nothing", "Name something, or remove the key.");
        }
        return terms(value).stream().map(Term::text).toList();
    }

    private static Notation notation(Value thousands, Value flags) {
        Optional<String> sign = thousands.text();
        Optional<Notation.Thousands> separator = sign.flatMap(Notation.Thousands::of);
        if (sign.isPresent() && separator.isEmpty()) {
            thousands.refuse(
                    "is " + Problems.quote(sign.get()), "Choose from \",\", \".\", \" \" and \"'\", with the quotes.");
        }
        List<String> declared = texts(flags);
        if (declared.stream().anyMatch(flag -> flag.isEmpty() || flag.chars().anyMatch(Character::isDigit))) {
            flags.refuse(
                    "has a flag that is empty or has a digit",
                    "Give only what stands behind the numbers, as in flags: [E].");
            return new Notation(separator, List.of());
        }
        return new Notation(separator, declared);
    }

    private static Gaps.Keys gaps(Value marks, Value missing) {
        Map<String, OptionalDouble> declared = new LinkedHashMap<>();
        for (Value item : marks.list()) {
            if (item.isMapping()) {
                item.mapping().entries().forEach((mark, number) -> declared.put(mark.text(), number(number)));
            } else {
                item.required().text().ifPresent(mark -> declared.put(mark, OptionalDouble.empty()));
            }
        }
        if (!missing.isMapping()) {
            return new Gaps.Keys(declared, Map.of(), fill(missing));
        }
        Map<Reference, Gaps.Fill> byColumn = new LinkedHashMap<>();
        missing.mapping()
                .entries()
                .forEach((column, value) -> fill(value.required()).ifPresent(fill -> byColumn.put(column, fill)));
        Optional<Gaps.Fill> others = byColumn.keySet().stream()
                .filter(column -> column.text().equals(OTHERS))
                .findFirst()
                .map(byColumn::remove);
        return new Gaps.Keys(declared, byColumn, others);
    }

    private static Optional<Gaps.Fill> fill(Value value) {
        OptionalDouble number = value.is(MEDIAN) ? OptionalDouble.empty() : number(value);
        return value.is(MEDIAN) || number.isPresent() ? Optional.of(new Gaps.Fill(number)) : Optional.empty();
    }

    private static OptionalDouble number(Value value) {
        return value.number(Range.ANY).stream().mapToDouble(number -> number).findFirst();
    }
}
