using System.Text.RegularExpressions;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Records;

namespace Isaar.Graph.Quality;

/// <summary>Checks codes. Those of two letters are looked up; the open-ended lists are checked by shape.</summary>
internal static partial class Codes
{
    public static IEnumerable<(string Element, string Message)> Faults(AuthorityRecord record) =>
        record.Languages.Select(use => use.Language).Concat(record.AllNames.Select(name => name.Language)).OfType<string>().Where(code => !IsLanguage(code))
            .Select(code => ("5.4.7", $"'{code}' is not an ISO 639 language code, such as en or fre."))
            .Concat(record.Languages.Select(use => use.Script).Concat(record.AllNames.Select(name => name.Script)).OfType<string>().Where(code => !Script().IsMatch(code))
                .Select(code => ("5.4.7", $"'{code}' is not an ISO 15924 script code, such as Latn.")))
            .Concat(record.Institutions.Select(institution => institution.Code).OfType<string>().Where(code => !Isil().IsMatch(code))
                .Select(code => ("5.4.2", $"'{code}' is not an ISO 15511 institution code (ISIL), such as GB-0066.")));

    private static bool IsLanguage(string code) =>
        code.Split('-')[0].Length is 2 or 3 && LanguageCodes.ToTag(code) is { } tag && LanguageCodes.ToIso6392(tag).Length == 3;

    [GeneratedRegex("^[A-Z][a-z]{3}$")]
    private static partial Regex Script();

    [GeneratedRegex("^[A-Za-z0-9]{1,4}-[A-Za-z0-9/:-]{1,11}$")]
    private static partial Regex Isil();
}
