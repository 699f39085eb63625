using System.Buffers.Text;
using System.Globalization;
using System.Text.Json;
using Isaar.Graph.Linking;

namespace Isaar.Api.Oai;

/// <summary>A whole list request and the last key served. The server keeps nothing, so a token never expires.</summary>
internal sealed record ResumptionToken(
    string Prefix,
    string? Set,
    long From,
    long Before,
    string After = "",
    int Cursor = 0,
    int Size = 0
)
{
    public static ResumptionToken Read(string text, string storeId) =>
        text.Split('.') is [var body, var check]
        && check == Check(body, storeId)
        && Parse(body) is { Prefix: not null, After: not null } token
            ? token
            : throw new OaiException(
                "badResumptionToken",
                "This is not a token of this repository. Start the list again."
            );

    public string Write(string storeId)
    {
        var body = Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(this));
        return $"{body}.{Check(body, storeId)}";
    }

    private static ResumptionToken? Parse(string body)
    {
        try
        {
            return JsonSerializer.Deserialize<ResumptionToken>(Base64Url.DecodeFromChars(body));
        }
        catch (Exception e) when (e is FormatException or JsonException)
        {
            return null;
        }
    }

    private static string Check(string body, string storeId) =>
        Keys.Hash(body + storeId).ToString("x16", CultureInfo.InvariantCulture);
}
