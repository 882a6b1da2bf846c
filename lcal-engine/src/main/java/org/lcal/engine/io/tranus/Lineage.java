package org.lcal.engine.io.tranus;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * From which scenario each has something that not all have of their own, such as a network. A variant has what its
 * reference has changed, and otherwise a scenario has what the one before it had.
 */
public final class Lineage {
    private final Map<String, String> owners = new HashMap<>();

    /** Who made the change that a scenario brings in, as against the one before it. */
    private final Map<String, String> changers = new HashMap<>();

    private final Map<String, String> losses = new HashMap<>();

    /** The function gives what a scenario has of its own, in a form that is equal where the content is. */
    public Lineage(TranusProject project, Function<String, Optional<?>> own) {
        Map<String, Object> contents = new HashMap<>();
        Map<String, String> pasts = new HashMap<>();
        String base = project.study().scenario();
        own.apply(base).ifPresent(content -> {
            owners.put(base, base);
            changers.put(base, base);
            contents.put(base, content);
        });
        for (LaterScenario each : project.later()) {
            String code = each.entry().code();
            String previous = each.entry().previous();
            pasts.put(code, previous);
            Object before = contents.get(previous);
            Optional<?> content = own.apply(code);
            Optional<String> changer = each.variantOf().map(changers::get);
            String owner = content.isPresent() ? code : changer.orElse(owners.get(previous));
            if (owner == null) {
                continue;
            }
            owners.put(code, owner);
            contents.put(code, content.isPresent() ? content.get() : contents.get(owner));
            if (content.isPresent() ? !content.get().equals(before) : changer.isPresent()) {
                changers.put(code, owner);
            }
            if (content.isEmpty()
                    && changer.isPresent()
                    && !Objects.equals(before, contents.get(owner))
                    && !Objects.equals(before, contents.get(pasts.get(owner)))) {
                losses.put(code, owners.get(previous));
            }
        }
    }

    public Optional<String> owner(String code) {
        return Optional.ofNullable(owners.get(code));
    }

    /** Whether a scenario's own differs from what the one before it had. */
    public boolean changes(String code) {
        return code.equals(changers.get(code));
    }

    /** The scenario in a variant's past whose change is lost, since its reference has made another. */
    public Optional<String> lost(String code) {
        return Optional.ofNullable(losses.get(code));
    }
}
