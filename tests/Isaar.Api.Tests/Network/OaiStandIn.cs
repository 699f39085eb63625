using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Isaar.Api.Tests.Network;

/// <summary>An OAI-PMH endpoint on loopback, with two items to a page, that can be made to fail.</summary>
internal sealed class OaiStandIn : IAsyncDisposable
{
    public const string Now = "2020-05-06T07:08:09Z";
    private WebApplication app;

    /// <summary>Each item's metadata by its identifier; null for a deleted one.</summary>
    public SortedDictionary<string, string> Items { get; } = new(StringComparer.Ordinal);

    public string Granularity { get; set; } = "YYYY-MM-DDThh:mm:ssZ";

    public (string Prefix, string Namespace)[] Formats { get; set; } =
    [("oai_dc", "http://www.openarchives.org/OAI/2.0/oai_dc/"), ("cpf", "urn:isbn:1-931666-33-4")];

    /// <summary>Runs before the usual answer, which is left out if it gives true.</summary>
    public Func<HttpContext, Task<bool>> Fault { get; set; } = _ => Task.FromResult(false);

    public ConcurrentQueue<string> Requests { get; } = [];

    public string Url => app.Urls.First() + "/oai";

    public static string Body(string id, string name = null) =>
        $"""
            <eac-cpf xmlns="urn:isbn:1-931666-33-4"><control><recordId>{id}</recordId><maintenanceAgency><agencyName>Far Archive</agencyName></maintenanceAgency></control>
            <cpfDescription><identity><entityType>corporateBody</entityType><nameEntry><part>{name
                ?? "Body " + id}</part></nameEntry></identity>
            <description><existDates><date standardDate="1900">1900</date></existDates></description></cpfDescription></eac-cpf>
            """;

    public static string Envelope(string content) =>
        $"""<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><responseDate>{Now}</responseDate><request/>{content}</OAI-PMH>""";

    public static async Task<OaiStandIn> StartAsync(int items)
    {
        var standIn = new OaiStandIn();
        foreach (var id in Enumerable.Range(10, items).Select(number => $"R{number}"))
        {
            standIn.Items[id] = Body(id);
        }

        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        standIn.app = builder.Build();
        standIn.app.Run(standIn.AnswerAsync);
        await standIn.app.StartAsync();
        return standIn;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task AnswerAsync(HttpContext context)
    {
        Requests.Enqueue(Uri.UnescapeDataString(context.Request.QueryString.Value.TrimStart('?')));
        if (await Fault(context))
        {
            return;
        }

        var content = (string)context.Request.Query["verb"] switch
        {
            "Identify" => $"<Identify><granularity>{Granularity}</granularity></Identify>",
            "ListMetadataFormats" =>
                $"<ListMetadataFormats>{string.Concat(Formats.Select(Format))}</ListMetadataFormats>",
            _ => Page(context.Request.Query["resumptionToken"]),
        };

        // Every answer is compressed, which the client must have asked for.
        Assert.Contains("gzip", context.Request.Headers.AcceptEncoding.ToString(), StringComparison.Ordinal);
        context.Response.Headers.ContentEncoding = "gzip";
        await using var gzip = new GZipStream(context.Response.Body, CompressionLevel.Fastest);
        await gzip.WriteAsync(Encoding.UTF8.GetBytes(Envelope(content)));
    }

    private static string Format((string Prefix, string Namespace) format) =>
        $"<metadataFormat><metadataPrefix>{format.Prefix}</metadataPrefix><metadataNamespace>{format.Namespace}</metadataNamespace></metadataFormat>";

    private static string Record(KeyValuePair<string, string> item) =>
        item.Value is null
            ? $"""<record><header status="deleted"><identifier>{item.Key}</identifier><datestamp>2020-01-01</datestamp></header></record>"""
            : $"<record><header><identifier>{item.Key}</identifier><datestamp>2020-01-01</datestamp></header><metadata>{item.Value}</metadata></record>";

    // The tokens hold characters that a careless client fails to escape.
    private string Page(string token)
    {
        var rest = Items
            .Where(item => token is null || string.CompareOrdinal(item.Key, token["a&b +".Length..]) > 0)
            .ToList();
        var next = rest.Count > 2 ? $"a&amp;b +{rest[1].Key}" : "";
        return rest.Count == 0
            ? """<error code="noRecordsMatch"/>"""
            : $"<ListRecords>{string.Concat(rest.Take(2).Select(Record))}<resumptionToken>{next}</resumptionToken></ListRecords>";
    }
}
