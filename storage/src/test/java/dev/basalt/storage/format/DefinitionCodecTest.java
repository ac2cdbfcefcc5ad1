package dev.basalt.storage.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.type.TypeKind;
import org.junit.jupiter.api.Test;

class DefinitionCodecTest {
  @Test
  void hasATagForEveryKind() {
    assertThat(DefinitionCodec.TYPE_KINDS).containsExactlyInAnyOrder(TypeKind.values());
    assertThat(DefinitionCodec.INDEX_KINDS).containsExactlyInAnyOrder(Index.Kind.values());
  }

  @Test
  void refusesANameThatUtf8WouldChange() {
    assertThatThrownBy(() -> DefinitionCodec.writeName(QualifiedName.of("a\uD800"), new Output()))
        .isInstanceOf(BasaltException.class)
        .hasMessageContaining("surrogate");
  }
}
