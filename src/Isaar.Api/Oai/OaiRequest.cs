using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Primitives;

namespace Isaar.Api.Oai;

/// <summary>An error of the protocol, which is answered with status 200.</summary>
internal sealed class OaiException(string code, string message) : Exception(message)
{
    public string Code { get; } = code;
}

/// <summary>A verb with arguments that are legal for it.</summary>
internal sealed partial record OaiRequest(string Verb, IReadOnlyDictionary<string, string> Arguments)
{
    public const string Token = "resumptionToken";
    public const string Seconds = "yyyy-MM-dd'T'HH:mm:ss'Z'";
    private const string Days = "yyyy-MM-dd";

    private static readonly Dictionary<string, (string[] Required, string[] Optional)> Verbs = new()
    {
        ["Identify"] = ([], []),
        ["ListMetadataFormats"] = ([], ["identifier"]),
        ["ListSets"] = ([], [Token]),
        ["GetRecord"] = (["identifier", "metadataPrefix"], []),
        ["ListIdentifiers"] = (["metadataPrefix"], ["from", "until", "set", Token]),
        ["ListRecords"] = (["metadataPrefix"], ["from", "until", "set", Token]),
    };

    /// <summary>The first millisecond asked for.</summary>
    public long From => Moment("from") ?? 0;

    /// <summary>The first millisecond that is no longer asked for: <c>until</c> covers its whole day or second.</summary>
    public long Before => Moment("until") + (this["until"]?.Length == Days.Length ? 86_400_000 : 1000) ?? long.MaxValue;

    public string? this[string name] => Arguments.GetValueOrDefault(name);

    public static OaiRequest Parse(IEnumerable<KeyValuePair<string, StringValues>> given)
    {
        var all = given.ToDictionary(StringComparer.Ordinal);
        if (!all.Remove("verb", out var verb) || verb.Count != 1 || !Verbs.TryGetValue(verb.ToString(), out var legal))
        {
            throw new OaiException("badVerb", $"Give one verb of {string.Join(", ", Verbs.Keys)}.");
        }

        foreach (var (name, values) in all)
        {
            Require(
                legal.Required.Contains(name) || legal.Optional.Contains(name),
                $"{verb} takes no argument {Uri.EscapeDataString(name)}."
            );
            Require(values.Count == 1, $"The argument {name} is repeated.");
            Require(
                IsWellFormed(name, values.ToString()),
                $"The value of {name} is empty or has characters that it may not have."
            );
        }

        Require(!all.ContainsKey(Token) || all.Count == 1, "A resumptionToken stands alone with the verb.");
        Require(
            all.ContainsKey(Token) || legal.Required.All(all.ContainsKey),
            $"{verb} needs {string.Join(" and ", legal.Required)}."
        );
        var request = new OaiRequest(
            verb.ToString(),
            all.ToDictionary(pair => pair.Key, pair => pair.Value.ToString())
        );
        var from = request.Moment("from");
        var until = request.Moment("until");
        Require(
            from is null || until is null || request["from"]!.Length == request["until"]!.Length,
            "from and until must both be days, or both be seconds."
        );
        Require(!(from > until), "from is after until.");
        return request;
    }

    // Arguments are echoed as attributes, which the protocol's schema constrains.
    private static bool IsWellFormed(string name, string value) =>
        name switch
        {
            "metadataPrefix" => Spec().IsMatch(value) && !value.Contains(':'),
            "set" => Spec().IsMatch(value),
            "identifier" => Identifier().IsMatch(value),
            _ => value.Length > 0 && !value.Any(c => char.IsControl(c) || c >= '\uD800'),
        };

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new OaiException("badArgument", message);
        }
    }

    [GeneratedRegex(@"\A[A-Za-z0-9\-_.!~*'()]+(:[A-Za-z0-9\-_.!~*'()]+)*\z")]
    private static partial Regex Spec();

    [GeneratedRegex(@"\A([A-Za-z][A-Za-z0-9+.-]*:|(?![^/?]*:))([A-Za-z0-9\-_.!~*'();/?:@&=+$,]|%[0-9A-Fa-f]{2})+\z")]
    private static partial Regex Identifier();

    private long? Moment(string name)
    {
        if (this[name] is not { } text)
        {
            return null;
        }

        var read = DateTimeOffset.TryParseExact(
            text,
            [Seconds, Days],
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var moment
        );
        Require(read, $"{name} must be YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ.");
        return moment.ToUnixTimeMilliseconds();
    }
}
