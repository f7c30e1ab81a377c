using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace Twin.Gateway.Api;

/// <summary>The server's two ports. Where 0 was asked for, the real one is known once the server has started.</summary>
internal sealed class Listeners(ServerSettings settings)
{
    private ListenOptions? _http;
    private ListenOptions? _grpc;

    public string Url => $"{(settings.Certificate is null ? "http" : "https")}://{_http!.IPEndPoint}";

    public int GrpcPort => _grpc!.IPEndPoint!.Port;

    public void Configure(KestrelServerOptions kestrel)
    {
        // Endpoints from Kestrel's own configuration would escape the rule that only a server with a key leaves
        // loopback.
        kestrel.ConfigurationLoader = null;
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = settings.RequestBytes;

        // gRPC comes first, so that whoever can ask for its port gets the real one.
        kestrel.Listen(settings.Grpc, port => _grpc = Speak(port, HttpProtocols.Http2));
        kestrel.Listen(settings.Http, port => _http = Speak(port, HttpProtocols.Http1));
    }

    private ListenOptions Speak(ListenOptions port, HttpProtocols protocol)
    {
        port.Protocols = protocol;
        if (settings.Certificate is { } certificate)
        {
            port.UseHttps(
                new HttpsConnectionAdapterOptions
                {
                    ServerCertificate = certificate.Own,
                    ServerCertificateChain = certificate.Chain,
                }
            );
        }

        return port;
    }
}
