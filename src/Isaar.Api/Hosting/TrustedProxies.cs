using System.Net;
using Isaar.Graph;
using Isaar.Graph.Common;
using Microsoft.AspNetCore.HttpOverrides;
using IPNetwork = System.Net.IPNetwork;

namespace Isaar.Api.Hosting;

/// <summary>Believes the forwarded address, scheme and host of a request only if it comes from a proxy that the operator names.</summary>
internal static class TrustedProxies
{
    private const string Variable = "ISAAR_TRUSTED_PROXIES";

    public static void UseTrustedProxies(this WebApplication app, Func<string, string?> variables)
    {
        var named = (variables(Variable) ?? "").Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        if (named.Length == 0)
        {
            return;
        }

        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders =
                ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost,
            ForwardLimit = null,
        };

        // ASP.NET trusts loopback unless told otherwise.
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var proxy in named)
        {
            if (IPNetwork.TryParse(proxy, out var network))
            {
                options.KnownIPNetworks.Add(network);
            }
            else if (IPAddress.TryParse(proxy, out var address))
            {
                options.KnownProxies.Add(address);
            }
            else
            {
                throw new IsaarException(new Message("proxy-invalid", Variable, proxy));
            }
        }

        app.UseForwardedHeaders(options);
    }
}
