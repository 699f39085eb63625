using Isaar.Graph.Common;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Ead;

/// <summary>Reads an EAD 2002 or EAD3 finding aid as one resource with all its components.</summary>
internal sealed class EadReader : IFormatReader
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
        if (ead.Child("archdesc") is not { } description)
        {
            return Refused(ead, Message.Quoted("archdesc"));
        }

        var header = new EadHeader(ead);
        var did = description.Child("did");
        var unitIds = did.PublicChildren("unitid").SelectMany(unit => new[] { unit.Text(), unit["identifier"] });
        var identifiers = header.Identifiers.Concat(unitIds).OfType<string>().Distinct().ToValueList();
        var title = did.PublicChildren("unittitle")
            .Concat(header.Titles)
            .Select(TitleOf)
            .OfType<string>()
            .FirstOrDefault();
        if (title is null && identifiers.Count == 0)
        {
            return Refused(ead, new Message("part-ead-title"));
        }

        var language = header.Language ?? options.Language;
        var dates = new EadDates(language);
        var aid = EadUnit.Read(new FindingAid { Title = title ?? identifiers[0] }, description, dates);
        var components = EadComponents.Read(description, dates);
        var ofWhole = EadAgents.Of(description).ToList();
        var (agents, unlinked) = EadAgents.WithComponents(ofWhole, components);
        var repository = ofWhole.Find(mention => mention.Nature == ResourceNature.Custodian)?.Agent;
        List<Finding> findings = [.. dates.Warnings, .. Unmapped(description, components), .. Unlinked(unlinked)];
        if (title is null)
        {
            findings.Add(new(Severity.Warning, new Message("ead-untitled", aid.Title), "6.1", Line: description.Line));
        }

        return new()
        {
            FindingAid = aid with
            {
                Identifiers = identifiers,
                Institution = header.Institution(repository?.Names.ElementAtOrDefault(0)),
                Language = language,
                Url = identifiers.FirstOrDefault(WebAddress.Is) ?? aid.Url,
                Agents = [.. agents],
                Components = [.. components.Select(component => component.Description)],
                Visibility = !ead.IsPublic() || header.IsInProcess ? Visibility.Private : aid.Visibility,
            },
            Findings = [.. findings],
            StatesPublic = (ead["audience"] ?? description["audience"]) is "external" || header.IsPublished,
        };
    }

    private static ReadRecord Refused(SourceElement ead, Message lack) =>
        new() { Findings = [new(Severity.Error, new Message("ead-element-missing", lack), "6.1", Line: ead.Line)] };

    private static string? TitleOf(SourceElement title) =>
        title.PublicText("unitdate", "num", "date")?.TrimEnd(',', ' ') is { Length: > 0 } text
            ? text
            : title.PublicText();

    private static IEnumerable<Finding> Unlinked(List<string> names)
    {
        if (names.Count > 0)
        {
            var shown = string.Join("; ", names.Take(NamesShown));
            var ending = names.Count > NamesShown ? "; ..." : ".";
            yield return new(Severity.Info, new Message("ead-names-skipped", names.Count, shown, ending), "6.3");
        }
    }

    private static IEnumerable<Finding> Unmapped(SourceElement description, List<EadComponent> components) =>
        components
            .Select(component => component.Element)
            .Prepend(description)
            .SelectMany(EadUnit.Unmapped)
            .DistinctBy(part => (part.Parent, part.Element.Name, part.Element.IsPublic()))
            .Select(part => Findings.NotMapped(Named(part.Parent, part.Element), part.Element.Line))
            .DistinctBy(finding => finding.Detail);

    private static Message Named(string parent, SourceElement element) =>
        element switch
        {
            _ when !element.IsPublic() => new Message("part-internal", $"{parent}/{element.Name}"),
            { Name: "controlaccess" } => new Message("part-ead-access-points"),
            _ => Message.Quoted($"{parent}/{element.Name}"),
        };
}
