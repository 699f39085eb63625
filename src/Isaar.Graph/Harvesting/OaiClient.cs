using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Isaar.Graph.Common;

namespace Isaar.Graph.Harvesting;

/// <param name="Metadata">Null for a deleted item.</param>
/// <param name="Relayed">The source says that it harvested the item itself.</param>
internal sealed record OaiItem(string Identifier, string Datestamp, byte[]? Metadata, string? Namespace, bool Relayed);

/// <param name="Token">Null on the last page.</param>
/// <param name="TokenExpired">The source no longer knows the token that was sent, and the page is empty.</param>
internal sealed record OaiPage(
    DateTimeOffset? ResponseDate,
    IReadOnlyList<OaiItem> Items,
    string? Token,
    bool TokenExpired = false
);

/// <summary>Speaks OAI-PMH 2.0 to one endpoint.</summary>
internal sealed class OaiClient(SourceClient client, Uri address, Limits limits)
{
    private const string DayGranularity = "YYYY-MM-DD";
    private static readonly XNamespace Oai = "http://www.openarchives.org/OAI/2.0/";
    private static readonly string[] ProtocolArguments =
    [
        "verb",
        "metadataPrefix",
        "set",
        "from",
        "until",
        "resumptionToken",
        "identifier",
    ];
    private bool takesSeconds;

    /// <summary>Asks the endpoint what it is. False if it does not answer as one.</summary>
    public async Task<bool> IdentifyAsync(CancellationToken cancellation)
    {
        using var body = new MemoryStream();
        await FetchAsync([("verb", "Identify")], body, cancellation);
        if (TryParse(body, out _)?.Element(Oai + "Identify") is not { } identify)
        {
            return false;
        }

        takesSeconds = identify.Element(Oai + "granularity")?.Value.Trim() is not (null or DayGranularity);
        return true;
    }

    public async Task<List<MetadataFormat>> ListFormatsAsync(CancellationToken cancellation)
    {
        var root = await AskAsync([("verb", "ListMetadataFormats")], cancellation);
        RefuseErrors(root);
        return
        [
            .. root.Descendants(Oai + "metadataFormat")
                .Select(format => new MetadataFormat(
                    Text(format, "metadataPrefix"),
                    Text(format, "metadataNamespace")
                )),
        ];
    }

    /// <summary>The first page of what changed at or after a time, which is rounded down to what the source takes.</summary>
    public Task<OaiPage> ListAsync(string prefix, string? set, DateTimeOffset? from, CancellationToken cancellation)
    {
        var since = from?.UtcDateTime.ToString(
            takesSeconds ? "yyyy-MM-dd'T'HH:mm:ss'Z'" : "yyyy-MM-dd",
            CultureInfo.InvariantCulture
        );
        return PageAsync(
            [("verb", "ListRecords"), ("metadataPrefix", prefix), ("set", set), ("from", since)],
            cancellation
        );
    }

    public Task<OaiPage> ResumeAsync(string token, CancellationToken cancellation) =>
        PageAsync([("verb", "ListRecords"), ("resumptionToken", token)], cancellation);

    private static string Text(XElement? parent, string name) => parent?.Element(Oai + name)?.Value.Trim() ?? "";

    private static void RefuseErrors(XElement root)
    {
        if (root.Element(Oai + "error") is { } error)
        {
            throw new SourceException(
                new("source-oai-error", (string?)error.Attribute("code"), Message.Quoted(error.Value.Trim()))
            );
        }
    }

    // No DTD is read, so nothing that the answer names is fetched.
    private static XElement? TryParse(Stream body, out string fault)
    {
        try
        {
            using var reader = XmlReader.Create(
                body,
                new()
                {
                    DtdProcessing = DtdProcessing.Ignore,
                    XmlResolver = null,
                    CheckCharacters = false,
                }
            );
            var root = XElement.Load(reader, LoadOptions.PreserveWhitespace);
            fault = $"<{root.Name.LocalName}>";
            return root.Name == Oai + "OAI-PMH" ? root : null;
        }
        catch (XmlException e)
        {
            fault = e.Message;
            return null;
        }
    }

    // An item with no metadata that is not marked as deleted is handed on empty, so that it is refused and not taken for a deletion.
    private static OaiItem Item(XElement record)
    {
        var header = record.Element(Oai + "header");
        var deleted = (string?)header?.Attribute("status") == "deleted";
        var content = record.Element(Oai + "metadata")?.Elements().FirstOrDefault();
        var relayed = record.Elements(Oai + "about").Elements().Any(about => about.Name.LocalName == "provenance");
        return new(
            Text(header, "identifier"),
            Text(header, "datestamp"),
            deleted ? null : Bytes(content),
            content?.Name.NamespaceName,
            relayed
        );
    }

    private static byte[] Bytes(XElement? content)
    {
        using var bytes = new MemoryStream();
        var settings = new XmlWriterSettings
        {
            Encoding = new UTF8Encoding(false),
            CheckCharacters = false,
            NewLineHandling = NewLineHandling.Entitize,
        };
        using (var writer = XmlWriter.Create(bytes, settings))
        {
            content?.WriteTo(writer);
        }

        return bytes.ToArray();
    }

    private async Task<OaiPage> PageAsync((string Name, string? Value)[] arguments, CancellationToken cancellation)
    {
        var root = await AskAsync(arguments, cancellation);
        var dated = DateTimeOffset.TryParse(
            Text(root, "responseDate"),
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var date
        );
        DateTimeOffset? responseDate = dated ? date : null;
        if (
            (string?)root.Element(Oai + "error")?.Attribute("code")
            is ("noRecordsMatch" or "badResumptionToken")
                and var code
        )
        {
            return new(responseDate, [], null, TokenExpired: code == "badResumptionToken");
        }

        RefuseErrors(root);
        var list = root.Element(Oai + "ListRecords")
            ?? throw new SourceException(new("source-not-oai-answer", Message.Quoted("<ListRecords>")));
        var token = Text(list, "resumptionToken");
        return new(responseDate, [.. list.Elements(Oai + "record").Select(Item)], token.Length == 0 ? null : token);
    }

    private async Task<XElement> AskAsync((string Name, string? Value)[] arguments, CancellationToken cancellation)
    {
        using var body = new MemoryStream();
        var fetched = await FetchAsync(arguments, body, cancellation);

        // Some endpoints send a protocol error with an HTTP error, so the body is tried first.
        if (TryParse(body, out var fault) is { } root)
        {
            return root;
        }

        throw new SourceException(
            fetched.IsSuccess
                ? new Message("source-not-oai-answer", Message.Quoted(fault))
                : new Message("source-status", address.Authority, (int)fetched.Status)
        );
    }

    // An operator may paste an address with a verb in it. Its other arguments, such as a key, are kept.
    private Task<Fetched> FetchAsync(
        (string Name, string? Value)[] arguments,
        Stream body,
        CancellationToken cancellation
    )
    {
        var own = address
            .Query.TrimStart('?')
            .Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Where(pair => !ProtocolArguments.Contains(pair.Split('=')[0]));
        var asked = arguments
            .Where(argument => argument.Value is not null)
            .Select(argument => $"{argument.Name}={Uri.EscapeDataString(argument.Value!)}");
        var uri = new Uri($"{address.GetLeftPart(UriPartial.Path)}?{string.Join('&', own.Concat(asked))}");
        return client.GetAsync(
            uri,
            body,
            nameof(Limits.HarvestPageMegabytes),
            Math.Min(limits.HarvestPageMegabytes, 2000),
            null,
            cancellation
        );
    }
}
