package org.lcal.engine.io.tables;

import com.ezylang.evalex.EvaluationException;
import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.data.DataAccessorIfc;
import com.ezylang.evalex.data.EvaluationValue;
import com.ezylang.evalex.functions.AbstractFunction;
import com.ezylang.evalex.functions.FunctionParameter;
import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.ezylang.evalex.parser.Token;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;

/** A quantity in terms of tables' columns. It is a sum, whose addends may come from tables on different zones. */
public final class Formula {
    static final String HOW =
            "Put each column in square brackets, and use numbers, + - * /, parentheses, MIN, MAX and IF.";

    /** The characters of a formula without its headings. A longer sum can be a list. */
    private static final int LONGEST = 4000;

    /** The operations that wait for each other. The library works them out by recursion, which must fit the stack. */
    private static final int DEEPEST = 400;

    /** Exponents of up to two digits are beyond any amount that Tranus can hold. */
    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+0*\\d{1,2})?");

    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "=", "==", "<>");
    private static final String VARIABLE = "column";

    private final Place place;
    private final List<Addend> addends;

    private record Addend(List<Column> columns, Evaluation value) {}

    private interface Evaluation {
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
        StringBuilder text = new StringBuilder(between.get(0));
        for (int k = 0; k < columns.size(); k++) {
            text.append(" " + VARIABLE).append(k).append(' ').append(between.get(k + 1));
        }
        Parsed parsed = new Parsed(text.toString(), columns, term.place());
        List<Addend> addends = new ArrayList<>();
        parsed.split(parsed.tree(), false, addends);
        return new Formula(term.place(), addends);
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

    /** Several comparisons in a row, which holds if each does. The library would compare the first one's truth. */
    @FunctionParameter(name = "value", isVarArg = true)
    private static final class Chain extends AbstractFunction {
        private final List<Token> comparisons;

        private Chain(List<Token> comparisons) {
            this.comparisons = comparisons;
        }

        static ASTNode extend(ASTNode start, Token comparison, ASTNode operand) {
            List<Token> all = new ArrayList<>(
                    start.getToken().getFunctionDefinition() instanceof Chain chain
                            ? chain.comparisons
                            : List.of(start.getToken()));
            all.add(comparison);
            return new ASTNode(
                    new Token(comparison.getStartPosition(), "chain", Token.TokenType.FUNCTION, new Chain(all)),
                    Stream.concat(start.getParameters().stream(), Stream.of(operand))
                            .toArray(ASTNode[]::new));
        }

        @Override
        public EvaluationValue evaluate(Expression expression, Token token, EvaluationValue... values)
                throws EvaluationException {
            boolean holds = true;
            for (int k = 0; k < comparisons.size(); k++) {
                Token comparison = comparisons.get(k);
                holds &= comparison
                        .getOperatorDefinition()
                        .evaluate(expression, comparison, values[k], values[k + 1])
                        .getBooleanValue();
            }
            return EvaluationValue.booleanValue(holds);
        }
    }

    /** One formula in the hands of the library, to which it gives the columns' values as they are needed. */
    private static final class Parsed implements DataAccessorIfc {
        private final Expression expression;
        private final List<Column> columns;
        private final Place place;
        private ToDoubleFunction<Column> values = column -> 0;

        Parsed(String text, List<Column> columns, Place place) {
            this.columns = columns;
            this.place = place;
            expression = new Expression(
                    text,
                    ExpressionConfiguration.builder()
                            .implicitMultiplicationAllowed(false)
                            .mathContext(MathContext.DECIMAL128)
                            .dataAccessorSupplier(() -> this)
                            .build());
        }

        @Override
        public EvaluationValue getData(String variable) {
            return EvaluationValue.numberValue(BigDecimal.valueOf(values.applyAsDouble(column(variable))));
        }

        @Override
        public void setData(String variable, EvaluationValue value) {
            throw new UnsupportedOperationException("A formula only reads its columns");
        }

        private Column column(String variable) {
            return columns.get(Integer.parseInt(variable.substring(VARIABLE.length())));
        }

        ASTNode tree() {
            try {
                ASTNode tree = checked(expression.getAbstractSyntaxTree(), 0);
                requireNumber(tree);
                return tree;
            } catch (ParseException e) {
                throw new BadInput(place, "The formula cannot be read: " + e.getMessage() + ".", HOW);
            }
        }

        /** The same tree, in which a &lt; b &lt;= c means a &lt; b and b &lt;= c. */
        private ASTNode checked(ASTNode node, int depth) {
            Token token = node.getToken();
            if (depth > DEEPEST) {
                throw new BadInput(
                        place,
                        "The formula has more than " + DEEPEST + " operations within each other.",
                        "Simplify it, or write a long sum as a list of its terms.");
            }
            if (token.getType() == Token.TokenType.NUMBER_LITERAL
                    ? !NUMBER.matcher(token.getValue()).matches()
                    : token.getType() == Token.TokenType.VARIABLE_OR_CONSTANT
                            && !token.getValue().startsWith(VARIABLE)) {
                throw new BadInput(
                        place,
                        "The formula has " + Problems.quote(token.getValue())
                                + ", which is no number from 1e-99 to 1e99.",
                        HOW);
            }
            ASTNode[] operands = new ASTNode[node.getParameters().size()];
            for (int k = 0; k < operands.length; k++) {
                operands[k] = checked(node.getParameters().get(k), depth + 1);
            }
            if (isComparison(node) && isComparison(operands[0]) && !isComparison(operands[1])) {
                return Chain.extend(operands[0], token, operands[1]);
            }
            boolean isIf = token.getValue().equalsIgnoreCase("if");
            boolean ofTruths = isComparison(node)
                    ? token.getValue().matches("==?|<>") && isComparison(operands[0])
                    : token.getType() == Token.TokenType.FUNCTION && !isIf;
            if (!ofTruths) {
                Stream.of(operands).skip(isIf ? 1 : 0).forEach(this::requireNumber);
            }
            return new ASTNode(token, operands);
        }

        private void requireNumber(ASTNode node) {
            if (isComparison(node)) {
                throw notANumber();
            }
        }

        private BadInput notANumber() {
            return new BadInput(
                    place,
                    "The formula is a comparison, not a number, or it calculates with one.",
                    "Put it inside IF(comparison, value, other value).");
        }

        private static boolean isComparison(ASTNode node) {
            return COMPARISONS.contains(node.getToken().getValue())
                    || node.getToken().getFunctionDefinition() instanceof Chain;
        }

        void split(ASTNode node, boolean negative, List<Addend> addends) {
            String sign = node.getToken().getValue();
            if (node.getParameters().size() == 2 && (sign.equals("+") || sign.equals("-"))) {
                split(node.getParameters().get(0), negative, addends);
                split(node.getParameters().get(1), negative != sign.equals("-"), addends);
                return;
            }
            List<Column> own = new ArrayList<>();
            collect(node, own);
            addends.add(new Addend(own, given -> {
                values = given;
                EvaluationValue value = expression.evaluateSubtree(node);
                if (!value.isNumberValue()) {
                    throw notANumber();
                }
                return negative ? value.getNumberValue().negate() : value.getNumberValue();
            }));
        }

        private void collect(ASTNode node, List<Column> found) {
            if (node.getToken().getType() == Token.TokenType.VARIABLE_OR_CONSTANT) {
                found.add(column(node.getToken().getValue()));
            }

            node.getParameters().forEach(operand -> collect(operand, found));
        }
    }
}
