package org.lcal.engine.forecast;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.model.Zoning;

/**
 * What a later scenario changes.
 *
 * @param increments those that are given as Tranus takes them
 * @param changes those that are given in a modeller's words
 */
public record Policy(List<Increment> increments, List<Change> changes, List<CostScaling> scalings) {
    public static final Policy NONE = new Policy(List.of(), List.of(), List.of());

    /** This policy and another. The shares in both are of what the previous scenario has. */
    public Policy and(Policy other) {
        return new Policy(
                both(increments, other.increments), both(changes, other.changes), both(scalings, other.scalings));
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** The zones with activity that it singles out. A change that names all of them singles out none. */
    Set<Integer> zones(Zoning zoning) {
        long all = zoning.hosts().count();
        return Stream.of(
                        increments.stream()
                                .collect(Collectors.groupingBy(
                                        each -> List.of(each.kind(), each.sector()),
                                        Collectors.mapping(Increment::zone, Collectors.toSet())))
                                .values()
                                .stream(),
                        changes.stream()
                                .collect(Collectors.groupingBy(
                                        each -> List.of(each.kind(), each.sector()),
                                        Collectors.mapping(Change::zone, Collectors.toSet())))
                                .values()
                                .stream(),
                        scalings.stream().flatMap(each -> Stream.of(each.between(), each.and())))
                .flatMap(sets -> sets)
                .map(named -> named.stream()
                        .filter(z -> z != Increment.REGION)
                        .flatMapToInt(zoning::withSubZones)
                        .filter(zoning::isHost)
                        .distinct()
                        .boxed()
                        .toList())
                .filter(hosts -> hosts.size() < all)
                .flatMap(List::stream)
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
