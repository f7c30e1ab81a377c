using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Configuration;
using Twin.Gateway.Api;
using Twin.Kernel;

namespace Twin.Cli.Tests.Api;

public sealed class TlsTests : IDisposable
{
    private const string Section = "Kestrel:Certificates:Default";
    private const string Url = "https://127.0.0.1:0";

    private readonly ScratchFolder _folder = new();

    // The client knows only the root, so the server has to send the certificate between the two.
    public TlsTests()
    {
        using var root = Issue("root", issuer: null, isAuthority: true);
        using var between = Issue("between", root, isAuthority: true);
        using var server = Issue("server", between, isAuthority: false);
        using var betweenAlone = X509CertificateLoader.LoadCertificate(between.RawData);
        using var key = server.GetECDsaPrivateKey()!;
        _folder.Write("root.pem", root.ExportCertificatePem());
        _folder.Write("chain.pem", $"{server.ExportCertificatePem()}\n{between.ExportCertificatePem()}");
        _folder.Write("key.pem", key.ExportPkcs8PrivateKeyPem());
        X509Certificate2Collection bundle = [server, betweenAlone];
        File.WriteAllBytes(_folder["server.pfx"], bundle.Export(X509ContentType.Pkcs12, "secret")!);
    }

    [Fact]
    public async Task Both_ports_speak_tls_to_a_client_that_trusts_the_root()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only on Linux does SSL_CERT_FILE name the trusted roots.");
        using var server = await TwinServer.StartAsync(
            _folder["runs"],
            Url,
            $"Kestrel__Certificates__Default__Path={_folder["chain.pem"]}",
            $"Kestrel__Certificates__Default__KeyPath={_folder["key.pem"]}"
        );
        string[] list = ["runs", "--server", server.Url];

        var trusting = await TwinServer.TwinAsync(list, $"SSL_CERT_FILE={_folder["root.pem"]}");

        Assert.StartsWith("https://", server.Url);
        Assert.True(trusting.Status == 0, trusting.Notes);
        Assert.Contains("SSL_CERT_FILE", await Cli.RefusalAsync(list));
    }

    [Fact]
    public void A_certificate_makes_tls_the_default_and_an_http_address_still_wins()
    {
        var named = new Dictionary<string, string?>
        {
            [$"ASPNETCORE_{Section}:Path"] = _folder["server.pfx"],
            [$"ASPNETCORE_{Section}:Password"] = "secret",
        };

        var certificate = Read(named).Certificate!;

        Assert.Equal("CN=server", certificate.Own.Subject);
        Assert.Equal("CN=between", Assert.Single(certificate.Chain).Subject);
        Assert.Null(Read(new(named) { [ServerSettings.UrlName] = "http://127.0.0.1:0" }).Certificate);
    }

    [Theory]
    [InlineData(null, "no certificate is named")]
    [InlineData("absent.pfx", "absent.pfx cannot be used")]
    [InlineData("server.pfx", "its __Password")]
    [InlineData("chain.pem", "its __KeyPath")]
    public void A_certificate_that_cannot_serve_is_refused_at_the_start(string? file, string message)
    {
        var settings = new Dictionary<string, string?>
        {
            [ServerSettings.UrlName] = Url,
            [$"{Section}:Path"] = file is null ? null : _folder[file],
        };

        Assert.Contains(message, Assert.Throws<BadInputException>(() => Read(settings)).Message);
    }

    public void Dispose() => _folder.Dispose();

    private static ServerSettings Read(Dictionary<string, string?> settings) =>
        ServerSettings.Read(new ConfigurationBuilder().AddInMemoryCollection(settings).Build());

    private static X509Certificate2 Issue(string name, X509Certificate2? issuer, bool isAuthority)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true));
        if (issuer is null)
        {
            return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        }

        using var issued = request.Create(issuer, issuer.NotBefore, issuer.NotAfter, RandomNumberGenerator.GetBytes(8));
        return issued.CopyWithPrivateKey(key);
    }
}
