package org.lcal.engine.estimation.papers;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Purchase;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.Vectors;

/**
 * One parameter of a substitution set.
 *
 * @param set its index among the scenario's sets
 * @param option the good's index within the set; 0 for a dispersion
 */
public record Unknown(Kind kind, int set, int option) implements Serializable {
    /** ω, σ or δ. */
    public enum Kind {
        PENALTY,
        DISPERSION,
        ELASTICITY
    }

    public int consumer(Structure structure) {
        return structure.substitutions().get(set).consumer();
    }

    public int good(Structure structure) {
        return structure.substitutions().get(set).options().get(option).good();
    }

    /** The index of the demand curve of this consumer for this good, or -1. */
    int curve(Structure structure) {
        int consumer = consumer(structure);
        int good = good(structure);
        for (int c = 0; c < structure.demands().size(); c++) {
            if (structure.demands().get(c).consumer() == consumer
                    && structure.demands().get(c).good() == good) {
                return c;
            }
        }
        return -1;
    }

    public double valueIn(Structure structure) {
        return switch (kind) {
            case PENALTY ->
                structure.substitutions().get(set).options().get(option).penalty();
            case DISPERSION -> structure.substitutions().get(set).dispersion();
            case ELASTICITY -> structure.demands().get(curve(structure)).elasticity();
        };
    }

    static double[] values(List<Unknown> unknowns, Structure structure) {
        return Vectors.of(unknowns, unknown -> unknown.valueIn(structure));
    }

    /** The structure with new values for the unknowns. */
    static Structure assign(Structure structure, List<Unknown> unknowns, double[] values) {
        List<Substitution> sets = new ArrayList<>(structure.substitutions());
        List<DemandCurve> curves = new ArrayList<>(structure.demands());
        for (int k = 0; k < values.length; k++) {
            Unknown unknown = unknowns.get(k);
            Substitution old = sets.get(unknown.set);
            List<Substitution.Option> options = new ArrayList<>(old.options());
            if (unknown.kind == Kind.PENALTY) {
                options.set(unknown.option, new Substitution.Option(unknown.good(structure), values[k]));
            } else if (unknown.kind == Kind.ELASTICITY) {
                int c = unknown.curve(structure);
                DemandCurve curve = curves.get(c);
                curves.set(
                        c,
                        new DemandCurve(curve.consumer(), curve.good(), curve.minimum(), curve.maximum(), values[k]));
            }
            double dispersion = unknown.kind == Kind.DISPERSION ? values[k] : old.dispersion();
            sets.set(unknown.set, new Substitution(old.consumer(), dispersion, old.logitScale(), options, false));
        }
        return structure.withSubstitutions(sets).withDemands(curves);
    }

    /** The derivative of the use of each of the set's goods by this parameter. */
    double[] slope(Purchase purchase) {
        return switch (kind) {
            case PENALTY -> purchase.useByPenalty(option);
            case DISPERSION -> purchase.useByDispersion();
            case ELASTICITY -> purchase.useByElasticity(option);
        };
    }

    /** For messages: "the penalty of 4 'Families' on 7 'Flats'". */
    public String describe(Structure structure) {
        String of = " of " + structure.sectors().get(consumer(structure)).label();
        Label good = structure.sectors().get(good(structure)).label();
        return switch (kind) {
            case PENALTY -> "the penalty" + of + " on " + good;
            case DISPERSION -> "the substitution dispersion" + of;
            case ELASTICITY -> "the elasticity" + of + " for " + good;
        };
    }

    Parameter parameter(Structure structure) {
        return new Parameter(
                switch (kind) {
                    case PENALTY -> Parameter.Kind.PENALTY;
                    case DISPERSION -> Parameter.Kind.DISPERSION;
                    case ELASTICITY -> Parameter.Kind.ELASTICITY;
                },
                consumer(structure),
                good(structure));
    }
}
