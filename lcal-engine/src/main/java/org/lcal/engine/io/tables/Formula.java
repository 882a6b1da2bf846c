package org.lcal.engine.io.tables;

import com.ezylang.evalex.EvaluationException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;

/** A quantity in terms of tables' columns. It is a sum, whose addends may come from tables on different zones. */
public final class Formula {
    static final String HOW =
            "Put each column in square brackets, and use numbers, + - * /, parentheses, MIN, MAX and IF.";

    /** The characters of a formula without its headings. A longer sum can be a list. */
    private static final int LONGEST = 4000;

    private final Place place;
    private final List<Addend> addends;

    record Addend(List<Column> columns, Evaluation value) {}

    interface Evaluation {
        BigDecimal of(ToDoubleFunction<Column> values) throws EvaluationException;
    }

    private Formula(Place place, List<Addend> addends) {
        this.place = place;
        this.addends = addends;
    }

    static Formula of(Column column, Place place) {
        return new Formula(
                place,
                List.of(new Addend(List.of(column), values -> BigDecimal.valueOf(values.applyAsDouble(column)))));
    }

    public static Formula sum(List<Formula> terms, Place place) {
        return new Formula(
                place, terms.stream().flatMap(term -> term.addends.stream()).toList());
    }

    /** The texts are those before, between and behind the columns. */
    static Formula parse(Term term, List<String> between, List<Column> columns) {
        if (between.stream().mapToInt(String::length).sum() > LONGEST) {
            throw new BadInput(
                    term.place(),
                    "The formula has more than " + LONGEST + " characters beside its columns.",
                    "Write a long sum as a list of its terms.");
        }
        return new Formula(term.place(), new FormulaTree(between, columns, term.place()).addends());
    }

    public Place place() {
        return place;
    }

    public List<Column> columns() {
        return addends.stream()
                .flatMap(addend -> addend.columns().stream())
                .distinct()
                .toList();
    }

    /** What it adds and subtracts, each with its sign. */
    public List<Formula> addends() {
        return addends.stream()
                .map(addend -> new Formula(place, List.of(addend)))
                .toList();
    }

    /** The value for one row, which is named in a failure. A column in a branch that is not taken is not asked for. */
    public double of(ToDoubleFunction<Column> values, Place row) {
        BigDecimal sum = BigDecimal.ZERO;
        try {
            for (Addend addend : addends) {
                sum = sum.add(addend.value().of(values), MathContext.DECIMAL128);
            }
        } catch (EvaluationException | ArithmeticException e) {
            throw new BadInput(
                    row,
                    "The formula at " + place + " has no value for this row: " + e.getMessage() + ".",
                    "Guard a division as in IF([a] > 0, [b] / [a], 0).");
        }
        if (!Double.isFinite(sum.doubleValue())) {
            throw new BadInput(
                    row, "The formula at " + place + " gives too large a number for this row.", "Check its factors.");
        }
        return sum.doubleValue();
    }
}
