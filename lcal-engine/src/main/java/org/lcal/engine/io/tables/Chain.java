package org.lcal.engine.io.tables;

import com.ezylang.evalex.EvaluationException;
import com.ezylang.evalex.Expression;
import com.ezylang.evalex.data.EvaluationValue;
import com.ezylang.evalex.functions.AbstractFunction;
import com.ezylang.evalex.functions.FunctionParameter;
import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Several comparisons in a row, which holds if each does. The library would compare the first one's truth. */
@FunctionParameter(name = "value", isVarArg = true)
final class Chain extends AbstractFunction {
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
