using System.Text.RegularExpressions;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Eac;

/// <summary>Reads <c>description</c> into 5.2.</summary>
internal static partial class DescriptionArea
{
    public const string LanguageUsed = "languageUsed";

    public static AuthorityRecord Read(SourceElement identity, AuthorityRecord record, EacContext context)
    {
        // Some producers put these elements beside the description instead of inside it.
        var elements = identity
            .All("description")
            .SelectMany(description => description.Children)
            .Concat(identity.Children)
            .ToList();
        IEnumerable<Prose> Texts(string name) =>
            elements
                .Where(element => element.Name == name)
                .Select(element => ProseReader.Read(element, context))
                .OfType<Prose>();
        IEnumerable<Descriptor> Entries(string one, string many) =>
            elements.FindAll(element => element.Name == one || element.Name == many) is not { Count: > 0 } found
                ? []
                : found
                    .SelectMany(element =>
                        element.Name == one ? [Entry(element, context)] : Wrapped(element, one, context)
                    )
                    .OfType<Descriptor>();

        var existence = elements.FindAll(element => element.Name == "existDates");
        var mayGoOn = record.EntityType == EntityType.CorporateBody;
        var dates = existence
            .SelectMany(element => XmlDates.Existence(element, context.Language, mayGoOn, context.Findings))
            .ToList();
        var notes = existence
            .Select(element => ProseReader.Note(element, context))
            .Prepend(record.DatesNote)
            .OfType<Prose>()
            .ToList();
        var ofActivity =
            existence.Exists(XmlDates.AreOfActivity) || notes.Exists(note => Activity().IsMatch(note.Text));
        return record with
        {
            DatesOfExistence = [.. record.DatesOfExistence, .. dates],
            DatesNote = notes.Count == 0 ? null : notes[0] with { Blocks = [.. notes.SelectMany(note => note.Blocks)] },
            DatesOfActivity = record.DatesOfActivity || ofActivity,
            History = [.. record.History, .. Texts("biogHist")],
            Places = [.. record.Places, .. Entries("place", "places")],
            LegalStatuses = [.. record.LegalStatuses, .. Entries("legalStatus", "legalStatuses")],
            Functions = [.. record.Functions, .. Entries("function", "functions")],
            Occupations = [.. record.Occupations, .. Entries("occupation", "occupations")],
            Mandates = [.. record.Mandates, .. Entries("mandate", "mandates")],
            StructureOrGenealogy = [.. record.StructureOrGenealogy, .. Texts("structureOrGenealogy")],
            GeneralContext = [.. record.GeneralContext, .. Texts("generalContext")],
            LocalDescriptions =
            [
                .. record.LocalDescriptions,
                .. Entries("localDescription", "localDescriptions"),
                .. Entries("demographicDescription", "demographicDescriptions"),
                .. Entries(LanguageUsed, "languagesUsed"),
            ],
        };
    }

    private static IEnumerable<Descriptor?> Wrapped(SourceElement wrapper, string name, EacContext context) =>
        wrapper
            .All(name)
            .Select(element => Entry(element, context))
            .Append(
                ProseReader.Read(wrapper, context, except: name) is { } prose ? new Descriptor { Note = prose } : null
            );

    private static Descriptor? Entry(SourceElement element, EacContext context)
    {
        var isPlace = element.Name == "place";
        var terms = new List<DescriptorTerm?>();
        foreach (var child in element.Children)
        {
            switch (child.Name)
            {
                case "term":
                case "placeEntry" or "placeName" when isPlace:
                    terms.Add(EacContext.Term(child, element));
                    break;
                case "address" or "contact":
                    terms.AddRange(
                        child
                            .Children.DefaultIfEmpty(child)
                            .Select(line =>
                                EacContext.Term(line) is { } term ? term with { Type = term.Type ?? child.Name } : null
                            )
                    );
                    break;
                case "geographicCoordinates":
                    EacContext.Locate(terms, child);
                    break;
                case "language" or "script" or "writingSystem":
                    var code = child["languageCode"] ?? child["scriptCode"];
                    terms.Add(
                        (child.Text() ?? code) is { } name
                            ? new()
                            {
                                Text = name,
                                Type = child.Name == "language" ? "language" : "script",
                                Vocabulary = code,
                            }
                            : null
                    );
                    break;
            }
        }

        var descriptor = new Descriptor
        {
            Terms = [.. (element.Children.Length > 0 ? terms : [EacContext.Term(element)]).OfType<DescriptorTerm>()],
            Role = element.Child("placeRole")?.Text(),
            Places = isPlace ? [] : EacContext.Places(element),
            Dates = context.Dates(element),
            Citations =
            [
                .. element
                    .Children.Where(child => child.Name is "citation" or "reference")
                    .Select(EacContext.Citation)
                    .OfType<Citation>(),
            ],
            Note = ProseReader.Note(element, context),
        };
        return descriptor == new Descriptor()
            ? null
            : descriptor with
            {
                Role = descriptor.Role ?? (element.Name == LanguageUsed ? LanguageUsed : element["localType"]),
            };
    }

    [GeneratedRegex(
        @"^(active|floruit)$|d['’] ?exercice|\b(activit(y|é)|actividad|ac?tividade|attività|Wirkungs(daten|zeit))\b|dates extrêmes",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Activity();
}
