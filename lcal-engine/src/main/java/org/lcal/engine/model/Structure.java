package org.lcal.engine.model;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** The sectors and how they depend on each other: all the parameters of a scenario. */
public record Structure(
        Iteration iteration,
        List<Sector> sectors,
        List<DemandCurve> demands,
        List<Substitution> substitutions,
        List<IncrementAttraction> incrementAttractions,
        List<Attraction> attractions)
        implements Serializable {

    public Structure {
        sectors = List.copyOf(sectors);
        demands = List.copyOf(demands);
        substitutions = List.copyOf(substitutions);
        incrementAttractions = List.copyOf(incrementAttractions);
        attractions = List.copyOf(attractions);
    }

    /** The set of substitutes whose choice scales a demand, if there is one. */
    public Optional<Substitution> governing(DemandCurve curve) {
        return substitutions.stream()
                .filter(set -> set.consumer() == curve.consumer()
                        && set.governed().stream().anyMatch(option -> option.good() == curve.good()))
                .findFirst();
    }

    /** Whether Tranus can spread an increment of the sector that is given for the whole region. */
    public boolean hasGrowthAttractors(int sector) {
        return incrementAttractions.stream().anyMatch(row -> row.sector() == sector);
    }

    public Structure withSectors(List<Sector> changed) {
        return new Structure(iteration, changed, demands, substitutions, incrementAttractions, attractions);
    }

    public Structure withDemands(List<DemandCurve> changed) {
        return new Structure(iteration, sectors, changed, substitutions, incrementAttractions, attractions);
    }

    public Structure withSubstitutions(List<Substitution> changed) {
        return new Structure(iteration, sectors, demands, changed, incrementAttractions, attractions);
    }

    public Structure withAttractions(List<Attraction> changed) {
        return new Structure(iteration, sectors, demands, substitutions, incrementAttractions, changed);
    }
}
