package org.lcal.engine.io.tables;

import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.data.DataAccessorIfc;
import com.ezylang.evalex.data.EvaluationValue;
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
import org.lcal.engine.io.tables.Formula.Addend;

/** One formula in the hands of the library, to which it gives the columns' values as they are needed. */
final class FormulaTree implements DataAccessorIfc {
    /** The operations that wait for each other. The library works them out by recursion, which must fit the stack. */
    private static final int DEEPEST = 400;

    /** Exponents of up to two digits are beyond any amount that Tranus can hold. */
    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+0*\\d{1,2})?");

    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "=", "==", "<>");
    private static final String VARIABLE = "column";

    private final Expression expression;
    private final List<Column> columns;
    private final Place place;
    private ToDoubleFunction<Column> values = column -> 0;

    /** The texts are those before, between and behind the columns. */
    FormulaTree(List<String> between, List<Column> columns, Place place) {
        StringBuilder text = new StringBuilder(between.get(0));
        for (int k = 0; k < columns.size(); k++) {
            text.append(" " + VARIABLE).append(k).append(' ').append(between.get(k + 1));
        }
        this.columns = columns;
        this.place = place;
        expression = new Expression(
                text.toString(),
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

    List<Addend> addends() {
        List<Addend> addends = new ArrayList<>();
        split(tree(), false, addends);
        return addends;
    }

    private ASTNode tree() {
        try {
            ASTNode tree = checked(expression.getAbstractSyntaxTree(), 0);
            requireNumber(tree);
            return tree;
        } catch (ParseException e) {
            throw new BadInput(place, "The formula cannot be read: " + e.getMessage() + ".", Formula.HOW);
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
                    "The formula has " + Problems.quote(token.getValue()) + ", which is no number from 1e-99 to 1e99.",
                    Formula.HOW);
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

    private void split(ASTNode node, boolean negative, List<Addend> addends) {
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
