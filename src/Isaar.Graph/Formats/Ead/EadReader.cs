using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Ead;

/// <summary>Reads an EAD 2002 or EAD3 finding aid as one resource.</summary>
internal sealed partial class EadReader : IFormatReader
{
    private const int NamesShown = 20;

    public string Name => "EAD";

    public bool Recognizes(InputFile file) => file.HasElement("ead");

    public IEnumerable<ReadRecord> Read(InputFile file, ReadOptions options) =>
        LenientXml
            .Elements(file, "ead")
            .Select(ead => Read(ead, options) with { Source = ead.Source(file), Line = ead.Line });

    private static ReadRecord Read(SourceElement ead, ReadOptions options)
    {
        var header = ead.Child("eadheader") ?? ead.Child("control");
        var inHeader = header?.Descendants().ToLookup(element => element.Name)
            ?? Array.Empty<SourceElement>().ToLookup(element => element.Name);
        var description = ead.Child("archdesc");
        var did = description?.Child("did")?.Children.Where(EadAgents.IsPublic).ToList() ?? [];
        var title = did.Where(element => element.Name == "unittitle")
            .Concat(inHeader["titleproper"])
            .Select(TitleOf)
            .FirstOrDefault(text => text is not null);
        if (description is null || title is null)
        {
            var lack = description is null ? Message.Quoted("archdesc") : new Message("part-ead-title");
            return new()
            {
                Findings = [new(Severity.Error, new Message("ead-element-missing", lack), "6.1", Line: ead.Line)],
            };
        }

        var id = header?.Child("eadid") ?? header?.Child("recordid");
        var fromAtom = inHeader["creation"]
            .Any(creation => creation.Text()?.Contains("AtoM", StringComparison.Ordinal) == true);
        var language = inHeader["language"]
            .Select(element => LanguageCodes.ToTag(element["langcode"] ?? element.Text()))
            .FirstOrDefault(tag => tag is not null)
            ?? options.Language;
        var agents = EadAgents.Of(description).ToList();
        var named = agents.SelectMany(mention => mention.Agent.Identifiers.Concat(mention.Agent.Names)).ToHashSet();
        var below = EadAgents
            .InComponents(description)
            .Where(each => !named.Contains(each.Agent.Identifiers.Concat(each.Agent.Names).First()))
            .ToList();

        // AtoM's eadid is the last part of a reference code, which other descriptions may share.
        string?[] identifiers =
        [
            fromAtom && id?["url"] is { } url ? AtomRouting().Replace(url, "") : null,
            id?.Text(),
            id?["url"],
            id?["instanceurl"],
            id?["urn"],
            id?["identifier"],
            .. inHeader["otherrecordid"].Select(other => other.Text()),
            .. inHeader["representation"].Select(page => page["href"]),
            .. did.Where(element => element.Name == "unitid")
                .SelectMany(unit => new[] { unit.Text(), unit["identifier"] }),
        ];
        var repository = agents
            .Find(mention => mention.Nature == ResourceNature.Custodian)
            ?.Agent.Names.ElementAtOrDefault(0);
        var code = inHeader["agencycode"].FirstOrDefault()?.Text() ?? id?["mainagencycode"];
        var hidden =
            !EadAgents.IsPublic(ead)
            || !EadAgents.IsPublic(description)
            || inHeader["publicationstatus"].Any(status => status["value"] == "inprocess")
            || description
                .All("odd")
                .Any(odd =>
                    odd["type"] == "publicationStatus" && "draft".Equals(odd.Text(), StringComparison.OrdinalIgnoreCase)
                );
        var aid = new FindingAid
        {
            Title = title,
            Identifiers = [.. identifiers.OfType<string>().Distinct()],

            // AtoM's authority records name their institution by its code, and must meet its finding aids there.
            Institution =
                fromAtom && code is not null ? new(Code: WithCountry(id?["countrycode"], code))
                : (
                    inHeader["agencyname"].FirstOrDefault()?.Text()
                    ?? repository
                    ?? inHeader["publisher"].FirstOrDefault()?.Text()
                )
                    is var name
                && (name ?? code) is not null
                    ? new(name, code)
                : null,
            Level = description["level"] is "otherlevel" ? description["otherlevel"] : description["level"],
            Language = language,
            Dates = [.. DatesOf(did, language).DistinctBy(date => date.Edtf ?? date.Text)],
            Agents = [.. agents.Union(below.Select(each => each.Mention).OfType<AgentMention>())],
            Visibility = hidden ? Visibility.Private : Visibility.Public,
        };
        return new()
        {
            FindingAid = aid,
            Findings =
            [
                .. Unmapped(description),
                .. Unlinked([
                    .. below.Where(each => each.Mention is null).Select(each => each.Agent.Names[0]).Distinct(),
                ]),
            ],
        };
    }

    private static Finding[] Unlinked(List<string> names) =>
        names.Count == 0
            ? []
            :
            [
                new(
                    Severity.Info,
                    new Message(
                        "ead-names-skipped",
                        names.Count,
                        string.Join("; ", names.Take(NamesShown)),
                        names.Count > NamesShown ? "; ..." : "."
                    ),
                    "6.3"
                ),
            ];

    // Versions of AtoM differ in whether the code repeats the country.
    private static string WithCountry(string? country, string code) =>
        country is null
            ? code
            : $"{country} {(code.StartsWith(country + "-", StringComparison.OrdinalIgnoreCase) ? code[(country.Length + 1)..] : code)}";

    private static string? TitleOf(SourceElement title) =>
        EadAgents.TextOf(title, "unitdate", "num", "date")?.TrimEnd(',', ' ') is { Length: > 0 } text
            ? text
            : title.Text();

    private static IEnumerable<ArchivalDate> DatesOf(List<SourceElement> did, string? language) =>
        did.SelectMany(element => element.Descendants().Prepend(element))
            .Where(element => element.Name is "unitdate" or "unitdatestructured")
            .SelectMany(unit =>
                (unit.Name == "unitdate" ? [unit] : unit.Descendants())
                    .Select(element => DateOf(element, language))
                    .OfType<ArchivalDate>()
                    .Select(date =>
                        (unit["type"] ?? unit["unitdatetype"]) == "bulk" ? date with { Label = "bulk" } : date
                    )
            );

    private static ArchivalDate? DateOf(SourceElement element, string? language) =>
        element.Name switch
        {
            "daterange" => DateReader.Range(
                PartsOf(element.Child("fromdate")),
                PartsOf(element.Child("todate")),
                language
            ),
            "unitdate"
            or "datesingle"
                when PartsOf(element) is { } parts
                    && (parts.Text ?? parts.Standard ?? parts.NotBefore ?? parts.NotAfter) is not null =>
                DateReader.Single(parts, language),
            _ => null,
        };

    private static DateParts? PartsOf(SourceElement? date) =>
        date is null
            ? null
            : new(
                date.Text(),
                date["standarddate"] ?? date["normal"],
                date["notbefore"],
                date["notafter"],
                date["certainty"]
            );

    private static IEnumerable<Finding> Unmapped(SourceElement description) =>
        description
            .Children.SelectMany(part =>
                part.Name is "did" or "controlaccess"
                    ? part.Children.Select(child => (Parent: part.Name, Element: child))
                    : [(Parent: "archdesc", Element: part)]
            )
            .Where(part =>
                !EadAgents.IsPublic(part.Element)
                || !(
                    EadAgents.IsName(part.Element)
                    || part.Element.Name
                        is "head"
                            or "unittitle"
                            or "unitid"
                            or "unitdate"
                            or "unitdatestructured"
                            or "origination"
                            or "repository"
                )
            )
            .Select(part =>
                Findings.NotMapped(
                    !EadAgents.IsPublic(part.Element)
                            ? new Message("part-internal", $"{part.Parent}/{part.Element.Name}")
                        : part.Element.Name == "dsc" ? new Message("part-ead-components")
                        : part.Element.Name == "controlaccess" ? new Message("part-ead-access-points")
                        : Message.Quoted($"{part.Parent}/{part.Element.Name}"),
                    part.Element.Line
                )
            )
            .DistinctBy(finding => finding.Detail);

    // One AtoM page has several addresses; authority records cite the plain one.
    [GeneratedRegex(@"/+index\.php(?=/)|;ead\b.*$")]
    private static partial Regex AtomRouting();
}
