package org.lcal.engine.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionTest {
    @TempDir
    Path temp;

    private Workshop shop;

    @BeforeEach
    void open() throws IOException {
        shop = new Workshop(temp);
        shop.write("a", "one");
    }

    @Test
    void aResultIsCurrentWhileWhatItReadHasTheSameContent() throws IOException {
        Stage<String> a = shop.reading("a");
        assertThat(shop.get(a)).isEqualTo("one");
        shop.write("a", "one");
        shop.write("unread", "x");
        assertThat(shop.get(a)).isEqualTo("one");
        assertThat(shop.ran).isEmpty();
        shop.write("a", "two");
        assertThat(shop.get(a)).isEqualTo("two");
    }

    @Test
    void anUnchangedResultStopsTheRebuild() throws IOException {
        Stage<Integer> length = shop.add(
                Stage.remade("length", context -> Workshop.read(context, "a").length()));
        Stage<String> stars = shop.stored("stars", context -> "*".repeat(context.get(length)));
        shop.get(stars);
        shop.get(stars);
        assertThat(shop.ran).isEmpty();
        shop.write("a", "two");
        assertThat(shop.get(stars)).isEqualTo("***");
        assertThat(shop.ran).containsExactly("length");
        shop.write("a", "three");
        assertThat(shop.get(stars)).isEqualTo("*****");
        assertThat(shop.get(length)).isEqualTo(5);
        assertThat(shop.ran).containsExactly("length");
    }

    @Test
    void whoeverGetsASharedResultHasReadItsFiles() throws IOException {
        AtomicInteger readings = new AtomicInteger();
        Stage<Supplier<String>> text = Stage.shared(context -> {
            readings.incrementAndGet();
            return Workshop.read(context, "a")::strip;
        });
        Stage<String> twice = shop.stored(
                "twice", context -> context.get(text).get() + context.get(text).get());
        shop.get(twice);
        shop.get(twice);
        assertThat(readings).hasValue(1);
        shop.write("a", "two");
        assertThat(shop.get(twice)).isEqualTo("twotwo");
    }

    @Test
    void aStageDependsOnThePartOfWhatWasGivenThatItPicks() throws IOException {
        Stage<String> initial = shop.add(
                Stage.fresh("initial", context -> context.given(String.class).substring(0, 1)));
        Stage<String> greeting = shop.stored("greeting", context -> "Dear " + context.get(initial));
        shop.given = "Alder";
        shop.get(greeting);
        shop.given = "Ash";
        shop.get(greeting);
        assertThat(shop.ran).containsExactly("initial");
        shop.given = "Birch";
        assertThat(shop.get(greeting)).isEqualTo("Dear B");
    }

    @Test
    void aStageThatIsNoLongerAskedForDoesNotRun() throws IOException {
        Stage<String> b = shop.reading("b");
        Stage<String> choice = shop.stored(
                "choice", context -> Workshop.read(context, "a").equals("one") ? context.get(b) : "neither");
        shop.write("b", "bee");
        shop.get(choice);
        shop.write("a", "two");
        Files.delete(temp.resolve("b"));
        assertThat(shop.get(choice)).isEqualTo("neither");
        assertThat(shop.ran).containsExactly("choice");
    }

    @Test
    void anotherVersionTrustsNothing() throws IOException {
        Stage<String> a = shop.reading("a");
        shop.get(a);
        shop.version = "2";
        assertThat(shop.session().isCurrent(a)).isFalse();
    }

    @Test
    void anEditThatIsUndoneWhileAStageRunsLeavesNoResult() throws IOException {
        Stage<String> undone = shop.stored("undone", context -> {
            Path file = context.open(temp.resolve("a"));
            shop.write("a", "bad");
            String seen = Files.readString(file);
            shop.write("a", "one");
            return seen;
        });
        Files.setLastModifiedTime(temp.resolve("a"), FileTime.fromMillis(0));
        assertThatThrownBy(() -> shop.get(undone)).isInstanceOf(Abandoned.class).hasMessage("a");
        assertThat(shop.session().isCurrent(undone)).isFalse();
    }

    @Test
    void longWorkOnAResultIsKeptIfTheFileBehindItIsEditedMeanwhile() throws IOException {
        Stage<String> a = shop.reading("a");
        Stage<String> slow = shop.stored(
                "slow", context -> context.get(a) + shop.write("a", "two").getFileName());
        assertThat(shop.get(slow)).isEqualTo("onea");
        shop.write("a", "one");
        assertThat(shop.session().isCurrent(slow)).isTrue();
    }

    @Test
    void aFailureIsThrownToAllWhoAskAndIsNeverStored() throws IOException {
        Stage<String> missing = shop.reading("b");
        Stage<String> user = shop.stored("user", context -> context.get(missing));
        Session session = shop.session();
        for (Stage<String> stage : List.of(user, missing)) {
            assertThatThrownBy(() -> session.update(stage)).isInstanceOf(UncheckedIOException.class);
        }
        assertThat(shop.ran).containsExactly("user", "read b");
        assertThat(session.sources().changed()).isEmpty();
        shop.write("b", "mended");
        assertThat(session.sources().changed()).contains("b");
        assertThat(shop.get(user)).isEqualTo("mended");
    }

    @Test
    void aStageThatCatchesAFailureDependsOnIt() throws IOException {
        Stage<String> fussy = shop.stored("fussy", context -> {
            throw new Failure(Workshop.read(context, "a"));
        });
        Stage<String> patient = shop.stored(
                "patient", context -> catchThrowable(() -> context.get(fussy)).getMessage());
        shop.get(patient);
        shop.get(patient);
        assertThat(shop.ran).containsExactly("fussy");
        shop.write("a", "two");
        assertThat(shop.get(patient)).isEqualTo("two");
    }

    @ParameterizedTest
    @ValueSource(strings = {"read a.trace", "read a.result"})
    void noCutOfAStoredFileIsTrusted(String name) throws IOException {
        Stage<String> a = shop.reading("a");
        shop.get(a);
        Path file = temp.resolve("target/cache").resolve(name);
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length < whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThat(shop.session().isCurrent(a)).isFalse();
        }
        Files.delete(file);
        assertThat(shop.get(a)).isEqualTo("one");
    }

    @Test
    void aStoredResultOfAForeignTypeIsMadeAgainAndNotLoaded() throws IOException {
        Stage<java.net.URI> foreign = shop.add(Stage.stored("foreign", context -> java.net.URI.create("a")));
        shop.get(foreign);
        assertThat(shop.get(foreign)).hasToString("a");
        assertThat(shop.ran).containsExactly("foreign");
    }

    @Test
    void independentStagesOverlapAndWhatTheyShareRunsOnce() throws IOException {
        Stage<String> a = shop.reading("a");
        CyclicBarrier meeting = new CyclicBarrier(2);
        Stage.Work<String> meet = context -> {
            String text = context.get(a);
            assertThatCode(() -> meeting.await(1, TimeUnit.MINUTES)).doesNotThrowAnyException();
            return text;
        };
        List<Stage<?>> stages = List.of(shop.stored("left", meet), shop.stored("right", meet));
        Session session = shop.session();
        session.overlap(stages);
        assertThat(stages).allMatch(session::isCurrent);
        assertThat(shop.ran).containsExactlyInAnyOrder("left", "right", "read a");
    }

    @Test
    void aStageThatRanOutOfMemoryBesideOthersRunsAgainAlone() throws IOException {
        Stage<String> hungry = shop.stored("hungry", context -> {
            if (shop.ran.size() == 1) {
                throw new OutOfMemoryError();
            }
            return "fed";
        });
        Session session = shop.session();
        session.overlap(List.of(hungry));
        assertThat(session.context().get(hungry)).isEqualTo("fed");
    }

    @Test
    void onlyAStageThatRanHasATimeAndTellsOfProgress() throws IOException {
        Stage<String> talking = shop.stored("talking", context -> {
            context.progress("half done");
            return "";
        });
        for (boolean runs : List.of(true, false)) {
            Session session = shop.session();
            session.update(talking);
            assertThat(session.seconds(talking).isPresent()).isEqualTo(runs);
        }
        assertThat(shop.progress).containsExactly("half done");
    }

    @Test
    void aStageCannotGetAtAnythingOffTheRecord() throws IOException {
        assertThatThrownBy(() -> shop.get(shop.stored("peek", context -> context.given(String.class))))
                .hasMessageContaining("'peek' is not fresh");
        assertThatThrownBy(
                        () -> shop.get(Stage.remade("scribble", context -> context.output(temp.resolve("target/x")))))
                .hasMessageContaining("is not stored");
        Context leaked =
                shop.get(Stage.shared(context -> Workshop.read(context, "a").isEmpty() ? null : context));
        assertThat(Workshop.read(leaked, "a")).isEqualTo("one");
        assertThatThrownBy(() -> Workshop.read(leaked, "b")).hasMessageContaining("has ended, and cannot read b");
    }

    @Test
    void aCycleIsNamed() {
        AtomicReference<Stage<String>> self = new AtomicReference<>();
        self.set(shop.stored("snake", context -> context.get(self.get())));
        assertThatThrownBy(() -> shop.get(self.get())).hasMessage("The stage 'snake' depends on itself");
    }
}
