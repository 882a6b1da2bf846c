package org.lcal.engine.model;

import java.io.Serializable;
import java.util.List;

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
