package org.lcal.engine.estimation.papers;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Laplace;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Parameters;
import org.lcal.engine.model.Structure;
import org.lcal.engine.numerics.Numbers;

/**
 * The rents, demand curves and penalties that the methods of the papers found.
 *
 * @param given the structure before, with substitution sets as the estimates index them
 * @param handedOn what later goals calibrate
 * @param misfitBefore the root of the cost of the penalty fit at the given parameters and the estimated rents
 * @param totals observed and modelled floor area by type, then by household and type
 * @param obstacles why the model does not calibrate with the parameters that were found
 */
public record PaperResults(
        Structure given,
        Parameters handedOn,
        List<Rent> rents,
        int salesRead,
        int salesKept,
        List<SizeCurve> curves,
        List<FittedValue> starting,
        List<FittedValue> fitted,
        double misfitBefore,
        double misfitAfter,
        List<Total> totals,
        List<String> cautions,
        List<Finding> obstacles)
        implements Serializable {

    /** The consumption of a type by one household sector, or by all if that is -1. */
    public record Total(int household, int type, double observed, double modelled) implements Serializable {}

    /** A row for each parameter that was estimated and handed on. */
    public List<ParameterEstimate> rows(Evidence ofStart) {
        Map<Parameter, Double> before = Parameter.values(given);
        Map<Parameter, ParameterEstimate> rows = new LinkedHashMap<>();
        Parameter.values(handedOn.structure()).forEach((parameter, value) -> {
            double was = before.getOrDefault(parameter, value);
            if (value != was) {
                rows.put(
                        parameter,
                        ParameterEstimate.withoutInterval(
                                parameter,
                                was,
                                value,
                                parameter.kind() == Parameter.Kind.PENALTY ? ofStart : Evidence.DWELLING_SIZES));
            }
        });
        for (FittedValue fit : fitted) {
            Parameter parameter = fit.unknown().parameter(given);
            double value = Numbers.cut(fit.value(), ParameterEstimate.DIGITS);
            rows.put(
                    parameter,
                    ParameterEstimate.around(
                            parameter,
                            before.getOrDefault(parameter, value),
                            value,
                            value,
                            Laplace.evenReach(fit.standardError() / fit.value()),
                            Evidence.BASE_YEAR));
        }
        return List.copyOf(rows.values());
    }
}
