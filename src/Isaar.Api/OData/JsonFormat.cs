using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Microsoft.Net.Http.Headers;

namespace Isaar.Api.OData;

internal enum MetadataLevel
{
    Minimal,
    None,
    Full,
}

/// <summary>The variant of JSON that a client asks for.</summary>
/// <param name="QuotesLongNumbers">Counts, decimals and 64-bit integers are strings, for clients that would round them.</param>
internal sealed record JsonFormat(MetadataLevel Level, bool QuotesLongNumbers)
{
    private const string Json = "application/json";

    public string ContentType
    {
        get
        {
            var numbers = QuotesLongNumbers ? "; IEEE754Compatible=true" : "";
            return $"{Json}; odata.metadata={Level.Spelled()}{numbers}; charset=utf-8";
        }
    }

    public static JsonFormat Choose(List<MediaTypeHeaderValue> accepted)
    {
        var type = accepted.Find(type => type.MatchesMediaType(Json))
            ?? throw new ProblemException(StatusCodes.Status406NotAcceptable, new Message("odata-format", Json));
        string? Parameter(string name) =>
            NameValueHeaderValue.Find(type.Parameters, name)?.Value.Value?.ToLowerInvariant();
        var level = Spelling.Parse<MetadataLevel>(Parameter("odata.metadata") ?? Parameter("metadata"));
        return new(level ?? MetadataLevel.Minimal, Parameter("IEEE754Compatible") == "true");
    }
}
