package dev.basalt.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;
import org.junit.jupiter.api.Test;

class SqlHighlighterTest {
  private static final String SQL = "select x, 12, 'from', \"from\" /* from */ FROM 'open";

  @Test
  void eachKindOfTokenHasItsOwnLook() {
    AttributedString styled = new SqlHighlighter(true).highlight(null, SQL);
    assertThat(styled.toString()).isEqualTo(SQL);
    assertThat(
            Stream.of("select", "x", "12", "from'", "from\"", "from *")
                .map(part -> styled.styleAt(SQL.indexOf(part))))
        .doesNotHaveDuplicates();
    assertThat(styled.styleAt(SQL.indexOf("FROM"))).isEqualTo(styled.styleAt(0));
    assertThat(styled.styleAt(SQL.indexOf("open"))).isEqualTo(styled.styleAt(SQL.indexOf("from'")));
  }

  @Test
  void coloursCanBeOff() {
    assertThat(new SqlHighlighter(false).highlight(null, SQL))
        .isEqualTo(new AttributedString(SQL, AttributedStyle.DEFAULT));
  }
}
