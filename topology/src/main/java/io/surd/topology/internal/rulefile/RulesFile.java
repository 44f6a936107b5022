package io.surd.topology.internal.rulefile;

import io.surd.topology.internal.core.rules.Rule;
import io.surd.topology.internal.core.rules.RuleBook;
import io.surd.topology.internal.core.rules.RuleSettings;
import io.surd.topology.internal.settings.SettingException;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** The YAML file of rules. Whatever is wrong with it is a {@link SettingException}. */
public final class RulesFile {
  /** Room for some thousands of rules. */
  static final int MOST_BYTES = 512 * 1024;

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private RulesFile() {}

  /** The settings under the rules of the file that they name, if they name one. */
  public static RuleBook load(Settings settings) {
    return load(settings, text(settings));
  }

  /** The same, from a text that has been read already. */
  public static RuleBook load(Settings settings, String text) {
    return new RuleBook(
        settings, text, parse(settings.get(RuleSettings.RULES).orElse("rules"), text));
  }

  /** The text of the file that {@link RuleSettings#RULES} names; empty if it names none. */
  public static String text(Settings settings) {
    return settings.get(RuleSettings.RULES).map(RulesFile::read).orElse("");
  }

  /** The rules in the order written. An error starts with the file's name and the line. */
  public static List<Rule> parse(String fileName, String text) {
    if (text.isEmpty()) {
      return List.of();
    }
    if (text.length() > MOST_BYTES) {
      throw tooLarge(fileName);
    }
    return new RuleParser(new YamlDocument(fileName, text)).rules();
  }

  private static String read(String fileName) {
    try (InputStream in = Files.newInputStream(Path.of(fileName))) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw tooLarge(fileName);
      }
      String text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      if (text.indexOf('\0') >= 0) {
        throw new CharacterCodingException();
      }
      return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    } catch (NoSuchFileException | InvalidPathException e) {
      throw refusal(fileName, "does not exist");
    } catch (AccessDeniedException e) {
      throw refusal(fileName, "cannot be read: permission denied");
    } catch (CharacterCodingException e) {
      throw refusal(fileName, "is not UTF-8; save it as UTF-8");
    } catch (IOException e) {
      boolean directory = Files.isDirectory(Path.of(fileName));
      throw refusal(fileName, directory ? "is a directory" : "cannot be read: " + e.getMessage());
    }
  }

  private static SettingException tooLarge(String fileName) {
    return refusal(fileName, "is over " + MOST_BYTES / 1024 + " KB; is it the right file?");
  }

  private static SettingException refusal(String fileName, String problem) {
    return new SettingException("the rules file " + fileName + " " + problem);
  }
}
