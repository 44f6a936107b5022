package io.surd.it.interop;

import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/**
 * A fresh self-signed certificate for 127.0.0.1.
 *
 * @param keyStore PKCS12, with the private key
 * @param pem the certificate alone
 */
record Identity(Path keyStore, Path pem) {
  static final String PASSWORD = "store-secret";

  static Identity create() throws IOException, GeneralSecurityException {
    Path directory = Scratch.directory("tls");
    Identity identity = new Identity(directory.resolve("key.p12"), directory.resolve("ca.pem"));
    ChildProcess.start(
            Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
            "-J-XX:TieredStopAtLevel=1",
            "-genkeypair",
            "-alias",
            "key",
            "-keyalg",
            "EC",
            "-dname",
            "CN=" + directory.getFileName(),
            "-ext",
            "SAN=ip:127.0.0.1",
            "-keystore",
            identity.keyStore.toString(),
            "-storepass",
            PASSWORD)
        .succeeds();
    String certificate =
        Base64.getMimeEncoder().encodeToString(identity.load().getCertificate("key").getEncoded());
    Files.writeString(
        identity.pem,
        "-----BEGIN CERTIFICATE-----\n" + certificate + "\n-----END CERTIFICATE-----\n");
    return identity;
  }

  /** Shows this certificate, and trusts no other. */
  SSLContext context() throws IOException, GeneralSecurityException {
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(load(), PASSWORD.toCharArray());
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(load());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }

  private KeyStore load() throws IOException, GeneralSecurityException {
    return KeyStore.getInstance(keyStore.toFile(), PASSWORD.toCharArray());
  }
}
