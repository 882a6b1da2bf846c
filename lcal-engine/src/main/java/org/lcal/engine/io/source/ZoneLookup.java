package org.lcal.engine.io.source;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;

/**
 * Takes the codes of another zoning to the model's zones, through one or more lookup tables. A code that a table does
 * not list passes through it unchanged.
 */
public final class ZoneLookup {
    /** A list of changes has a link for each reform, and no zone has seen this many. */
    private static final int LONGEST_CHAIN = 50;

    private final List<LookupTable> tables;
    private final Predicate<String> isZone;
    private final Problems problems;
    private final Map<String, List<Part>> found = new HashMap<>();
    private final Map<Position, Boolean> mattering = new HashMap<>();
    private final Map<Position, List<Part>> followed = new HashMap<>();

    /**
     * The share of a zone of the data that goes to one code.
     *
     * @param zone as the lookup spells it. The model may lack it, and it is empty where the lookup gives none.
     * @param name empty unless the lookup has a column of names
     */
    public record Part(String zone, String name, double share) {}

    /** The key of a code that is about to be looked up in the table with this index. */
    private record Position(int table, String key) {}

    /**
     * Reads the tables, and stops at the first problem.
     *
     * @param isZone whether a code is one of the model's; true of all if the model takes its zones from here
     */
    public ZoneLookup(
            List<LookupStep> steps,
            Function<LookupStep, InputFile> files,
            Predicate<String> isZone,
            Problems problems) {
        tables = steps.stream()
                .map(step -> new LookupTable(step, files.apply(step)))
                .toList();
        this.isZone = isZone;
        this.problems = problems;
    }

    /** Whether any of the tables has a row for a code. */
    public boolean lists(String code) {
        String key = Codes.key(code);
        return tables.stream().anyMatch(table -> !table.links(key).isEmpty());
    }

    /** The listed codes of which some part reaches the model, each once. */
    List<String> sources() {
        Set<String> seen = new HashSet<>();
        return tables.stream()
                .flatMap(LookupTable::links)
                .map(LookupTable.Link::from)
                .filter(code -> seen.add(Codes.key(code)) && reachesModel(code))
                .toList();
    }

    /**
     * Where a code goes: each zone once, with shares above 0 that add up to 1. A code of which nothing reaches the model has
     * one part with an empty zone, unless it passes through. Fails if its shares are missing or do not add up.
     */
    public List<Part> parts(String code) {
        return found.computeIfAbsent(
                code, text -> lists(text) ? follow(0, new Part(text, "", 1), 0) : List.of(new Part(text, "", 1)));
    }

    private List<Part> follow(int table, Part whole, int depth) {
        Position at = next(table, Codes.key(whole.zone()));
        if (at.table() == tables.size()) {
            return List.of(whole);
        }
        if (!matters(at, depth)) {
            return List.of(new Part("", "", 1));
        }
        List<Part> known = followed.get(at);
        if (known != null) {
            return known;
        }
        double[] shares = tables.get(at.table()).shares(at.key());
        Map<String, Part> parts = new LinkedHashMap<>();
        int k = 0;
        for (LookupTable.Link link : links(at)) {
            double share = shares[k++];
            for (Part part : share > 0
                    ? follow(after(at, link), new Part(link.to(), link.name(), 1), depth + 1)
                    : List.<Part>of()) {
                parts.merge(
                        Codes.key(part.zone()),
                        new Part(part.zone(), part.name(), share * part.share()),
                        (a, b) -> new Part(a.zone(), a.name(), a.share() + b.share()));
            }
        }
        followed.put(at, List.copyOf(parts.values()));
        return List.copyOf(parts.values());
    }

    /** At the first table, from a given one on, that lists the key; past the last if none does. */
    private Position next(int table, String key) {
        int first = table;
        while (first < tables.size() && tables.get(first).links(key).isEmpty()) {
            first++;
        }
        return new Position(first, key);
    }

    private Collection<LookupTable.Link> links(Position at) {
        return at.table() < tables.size() ? tables.get(at.table()).links(at.key()) : List.of();
    }

    /** The table in which a link's target is looked up. */
    private int after(Position at, LookupTable.Link link) {
        boolean again =
                tables.get(at.table()).step.chained() && !Codes.key(link.to()).equals(at.key());
        return at.table() + (again ? 0 : 1);
    }

    private Position target(Position at, LookupTable.Link link) {
        return next(after(at, link), Codes.key(link.to()));
    }

    /** Whether any part of a listed code reaches the model. */
    private boolean matters(Position at, int depth) {
        Boolean known = mattering.get(at);
        if (known != null) {
            return known;
        }
        boolean matters = false;
        for (LookupTable.Link link : links(at)) {
            if (depth > LONGEST_CHAIN) {
                throw new BadInput(
                        link.place(),
                        "The zone " + Problems.quote(link.from()) + " is recoded more than " + LONGEST_CHAIN
                                + " times, as it is when rows lead in a circle.",
                        "Remove chained: true, and list a table for each change of the zones.");
            }
            Position to = target(at, link);
            matters |= to.table() == tables.size()
                    ? !link.to().isEmpty() && isZone.test(link.to())
                    : matters(to, depth + 1);
        }
        mattering.put(at, matters);
        return matters;
    }

    /**
     * Checks the codes that some data have values for against each other, and returns those to leave out. Offices often
     * give a merged zone beside the zones that went into it, so such a code is refused unless the modeller has said
     * what it counts. Warns of zones that went into one of the model's and are not in the data.
     *
     * @param data the file that has the codes
     */
    public Set<String> superseded(Collection<String> codes, Place data) {
        Set<String> superseded = replaced(codes, data);
        warnOfGaps(codes.stream().filter(code -> !superseded.contains(code)).toList(), data);
        return superseded;
    }

    private Set<String> replaced(Collection<String> codes, Place data) {
        Map<String, String> byKey = new HashMap<>();
        codes.forEach(code -> byKey.putIfAbsent(Codes.key(code), code));
        Set<String> superseded = new LinkedHashSet<>();
        for (String code : codes) {
            Set<String> wholes = new HashSet<>();
            for (Position at : way(List.of(code))) {
                LookupTable table = tables.get(at.table());
                for (LookupTable.Link link : links(at)) {
                    String key = Codes.key(link.to());
                    String own = byKey.get(key);
                    if (own == null || key.equals(at.key()) || !meets(at, link) || !reachesModel(own)) {
                        continue;
                    }
                    LookupStep.OwnRow meaning = table.step
                            .ownRow()
                            .orElseThrow(
                                    () -> new BadInput(
                                            link.place(),
                                            data.file() + " has values for " + Problems.quote(own) + " and also for "
                                                    + Problems.quote(code)
                                                    + ", which has gone into it, so some may be counted twice.",
                                            "If those for " + Problems.quote(own)
                                                    + " are of the whole new zone, set ownRow: whole for this lookup. If they are of the zone before it grew, set ownRow: part."));
                    if (meaning == LookupStep.OwnRow.WHOLE) {
                        wholes.add(own);
                    }
                }
            }
            if (!wholes.isEmpty()) {
                requireCovered(code, wholes, data);
                superseded.add(code);
            }
        }
        return superseded;
    }

    /** Whether the data's own code for a link's target is at the same place as the link leads to. */
    private boolean meets(Position at, LookupTable.Link link) {
        String key = Codes.key(link.to());
        return next(0, key).equals(target(at, link)) && !tables.get(at.table()).keeps(key);
    }

    private boolean reachesModel(String code) {
        return lists(code) ? matters(next(0, Codes.key(code)), 0) : isZone.test(code);
    }

    private void requireCovered(String code, Set<String> wholes, Place data) {
        Set<String> covered = wholes.stream()
                .flatMap(whole -> parts(whole).stream())
                .map(part -> Codes.key(part.zone()))
                .collect(Collectors.toSet());
        way(List.of(code)).stream()
                .flatMap(at ->
                        links(at).stream().filter(link -> target(at, link).table() == tables.size()))
                .filter(link ->
                        !link.to().isEmpty() && isZone.test(link.to()) && !covered.contains(Codes.key(link.to())))
                .findFirst()
                .ifPresent(link -> {
                    throw new BadInput(
                            link.place(),
                            "The zone " + Problems.quote(code) + " is split, and " + data.file()
                                    + " has values for some of the new zones but not for " + Problems.quote(link.to())
                                    + ".",
                            "Give values for all of the new zones, or for none.");
                });
    }

    /** Every row through which some codes pass, as far as it leads to the model. */
    private Set<Position> way(Collection<String> codes) {
        Set<Position> way = new LinkedHashSet<>();
        Deque<Position> open = new ArrayDeque<>();
        codes.forEach(code -> open.add(next(0, Codes.key(code))));
        while (!open.isEmpty()) {
            Position at = open.remove();
            if (matters(at, 0) && way.add(at)) {
                links(at).forEach(link -> open.add(target(at, link)));
            }
        }
        return way;
    }

    private void warnOfGaps(Collection<String> codes, Place data) {
        Set<Position> way = way(codes);
        for (int k = 0; k < tables.size(); k++) {
            int index = k;
            LookupTable table = tables.get(k);
            Set<String> reached = way.stream()
                    .filter(at -> at.table() == index)
                    .flatMap(at -> links(at).stream())
                    .map(link -> Codes.key(link.to()))
                    .collect(Collectors.toSet());
            Set<String> given = codes.stream().map(Codes::key).collect(Collectors.toSet());
            List<LookupTable.Link> gaps = table.links()
                    .filter(link -> !link.to().isEmpty() && reached.contains(Codes.key(link.to())))
                    .filter(link -> !way.contains(new Position(index, Codes.key(link.from()))))
                    .filter(link -> !given.contains(Codes.key(link.from())) && reachesModel(link.to()))
                    .filter(link ->
                            link.amounts().isEmpty() || link.amounts().stream().anyMatch(amount -> amount > 0))
                    .toList();
            if (!gaps.isEmpty()) {
                problems.warn(
                        gaps.get(0).place(),
                        data.file() + " has nothing for "
                                + Reference.quoted(gaps.stream()
                                        .map(LookupTable.Link::from)
                                        .distinct()
                                        .toList())
                                + ", so only a part of "
                                + Reference.quoted(gaps.stream()
                                        .map(LookupTable.Link::to)
                                        .distinct()
                                        .toList())
                                + " is counted.",
                        "Add them to that file, with 0 if they have none, or remove their rows from the lookup.");
            }
        }
    }

    /** The tables and how each was read, to follow words such as "recoded by". */
    public String account() {
        return tables.stream().map(LookupTable::account).collect(Collectors.joining(" and then "));
    }
}
