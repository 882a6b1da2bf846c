package org.lcal.engine.calibration;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcal.engine.diagnosis.Facts;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.diagnosis.Fit;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.solver.Solution;
import org.lcal.engine.solver.Targets;

/** The best fit found, and all that there is to say about it. */
public record Calibration(Method method, Targets targets, Solution solution, Fit fit, List<Finding> findings) {
    public Calibration {
        findings = List.copyOf(findings);
    }

    public Equilibrium equilibrium() {
        return solution.equilibrium();
    }

    /** Whether the result is an equilibrium that meets its targets. If not, an error among the findings says why. */
    public boolean converged() {
        return findings.stream().noneMatch(Finding::isError);
    }

    /** The numbers of the equilibrium; nothing if it has not converged. */
    public Optional<PricesAndQuantities> state() {
        return converged() ? Optional.of(PricesAndQuantities.of(equilibrium())) : Optional.empty();
    }

    /** With a note on the route that found it. */
    Calibration by(Facts.Route route) {
        return new Calibration(
                method,
                targets,
                solution,
                fit,
                Stream.concat(
                                findings.stream(),
                                Stream.of(new Finding(Finding.Cause.OTHER_ROUTE, Finding.ALL, Finding.ALL, route)))
                        .toList());
    }

    /** The findings that say why it has not converged. */
    public List<Finding> errors() {
        return findings.stream().filter(Finding::isError).toList();
    }
}
