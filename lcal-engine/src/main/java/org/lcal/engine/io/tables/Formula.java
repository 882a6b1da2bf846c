package org.lcal.engine.io.tables;

import com.ezylang.evalex.EvaluationException;
import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.data.EvaluationValue;
import com.ezylang.evalex.parser.ParseException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;

/**
 * A quantity in terms of a table's columns: one column, a number, or arithmetic with each column in square brackets.
 */
public final class Formula {
    private static final Pattern COLUMN = Pattern.compile("\\[([^\\[\\]]+)]");

    /** What may stand beside the columns. Other functions of the library depend on the clock or on chance. */
    private static final Pattern ARITHMETIC =
            Pattern.compile("(?i)(?:[\\d\\s.,()+*/<>=-]|\\b(?:if|min|max)\\b|(?<=\\d)e(?=[+-]?\\d))*+");

    /** Longer formulas nest deeper than can be worked out. */
    private static final int LONGEST = 4000;

    private static final String HOW =
            "Put each column in square brackets, and use numbers, + - * /, parentheses, MIN, MAX and IF.";

    private final Place place;
    private final List<String> columns = new ArrayList<>();
    private final Expression expression;

    /** The sum of some terms. */
    public Formula(List<String> terms, Place place) {
        this.place = place;
        String text = terms.stream()
                .map(term -> "("
                        + (term.contains("[")
                                        || (term.matches(".*\\d.*")
                                                && ARITHMETIC.matcher(term).matches())
                                ? term
                                : "[" + term + "]")
                        + ")")
                .collect(Collectors.joining("+"));
        if (text.length() > LONGEST
                || !ARITHMETIC.matcher(COLUMN.matcher(text).replaceAll(" ")).matches()) {
            throw new BadInput(
                    place, "The formula has something other than columns and arithmetic, or is too long.", HOW);
        }
        expression = new Expression(
                COLUMN.matcher(text).replaceAll(column -> {
                    columns.add(column.group(1).strip());
                    return " " + variable(columns.size() - 1) + " ";
                }),
                ExpressionConfiguration.builder()
                        .implicitMultiplicationAllowed(false)
                        .mathContext(MathContext.DECIMAL128)
                        .build());
        try {
            expression.validate();
        } catch (ParseException | NumberFormatException e) {
            throw new BadInput(place, "The formula cannot be read: " + e.getMessage() + ".", HOW);
        }
    }

    private static String variable(int index) {
        return "column" + index;
    }

    public Place place() {
        return place;
    }

    public List<String> columns() {
        return Collections.unmodifiableList(columns);
    }

    /** The value for one row, which is named in a failure. */
    public double of(ToDoubleFunction<String> values, Place row) {
        IntStream.range(0, columns.size())
                .forEach(k -> expression.with(variable(k), BigDecimal.valueOf(values.applyAsDouble(columns.get(k)))));
        try {
            EvaluationValue value = expression.evaluate();
            if (!value.isNumberValue()) {
                throw new BadInput(
                        place,
                        "The formula is a comparison, not a number.",
                        "Put it inside IF(comparison, value, other value).");
            }
            return value.getNumberValue().doubleValue();
        } catch (EvaluationException | ParseException | ArithmeticException e) {
            throw new BadInput(
                    row,
                    "The formula at " + place + " has no value for this row: " + e.getMessage() + ".",
                    "Guard a division as in IF([a] > 0, [b] / [a], 0).");
        }
    }
}
