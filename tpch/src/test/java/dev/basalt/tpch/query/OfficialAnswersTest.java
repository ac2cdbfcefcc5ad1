package dev.basalt.tpch.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.tpch.validate.Result;
import dev.basalt.tpch.validate.TypeFamily;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OfficialAnswersTest {
  @TempDir Path folder;

  private Answer answer(int query, String text) throws IOException {
    Files.writeString(folder.resolve("q" + query + ".out"), text);
    return new Reference.OfficialAnswers(folder)
        .task(Query.numbered(query))
        .published()
        .orElseThrow();
  }

  private static Result countryRow(String code, long customers, String balance) {
    return Result.withColumns(TypeFamily.TEXT, TypeFamily.EXACT, TypeFamily.EXACT)
        .row(code, customers, new BigDecimal(balance))
        .build();
  }

  @Test
  void allowsSumsAHundredAndCountsNothing() throws IOException {
    Answer answer = answer(22, "cntr|numc|tota\r\n13    |     8|5000.00\r\n\r\n");
    assertThat(answer.check(countryRow("13", 8, "5099.9999"))).isEmpty();
    assertThat(answer.check(countryRow("13", 8, "5100.01"))).isPresent();
    assertThat(answer.check(countryRow("13", 9, "5000"))).isPresent();
    assertThat(answer.check(countryRow("14", 8, "5000"))).isPresent();
  }

  @Test
  void allowsAveragesOnePercent() throws IOException {
    Answer answer = answer(17, "avg\n200.00\n");
    assertThat(answer.check(Result.withColumns(TypeFamily.FLOATING).row(201.9).build())).isEmpty();
    assertThat(answer.check(Result.withColumns(TypeFamily.FLOATING).row(202.1).build()))
        .isPresent();
  }

  @Test
  void saysWhereAFileIsBad() {
    assertThatThrownBy(() -> answer(4, "heading\na|1\nb\n"))
        .hasMessageEndingWith("q4.out, line 3: expected 2 cells but found 1");
    assertThatThrownBy(() -> answer(4, "heading\na|one\n"))
        .hasMessageEndingWith("q4.out, line 2, cell 2: 'one' is not a number");
    assertThatThrownBy(() -> answer(4, "")).hasMessageContaining("q4.out is empty");
    assertThatThrownBy(() -> new Reference.OfficialAnswers(folder).task(Query.numbered(5)))
        .hasMessageContaining("q5.out is missing");
  }
}
