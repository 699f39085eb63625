using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Eac;

/// <summary>Reads <c>identity</c> into 5.1.</summary>
internal static class IdentityArea
{
    /// <summary>Stands where the 2010 schema demands the name of a rule and the record gives none.</summary>
    public const string NoRule = "unspecified";

    private enum Form
    {
        Unstated,
        Authorized,
        Parallel,
        Standardized,
        Other,
    }

    public static AuthorityRecord Read(SourceElement description, AuthorityRecord record, EacContext context)
    {
        if (description.Child("identity") is not { } identity)
        {
            return record;
        }

        var wording = identity.Child("entityType") is { } element ? element["value"] ?? element.Text() : null;
        var type = wording is null ? (EntityType?)null : Vocabulary.EntityType(wording) ?? EntityType.Other;
        var finer = identity
            .All("otherEntityTypes")
            .SelectMany(types => types.All("otherEntityType"))
            .SelectMany(other => other.All("term"))
            .Select(term => term.Text());
        var names = Names(identity, context);
        return record with
        {
            EntityType = record.EntityType ?? type,
            OtherEntityTypes =
            [
                .. record
                    .OtherEntityTypes.Concat(
                        finer
                            .Prepend(identity["localType"])
                            .Prepend(type == EntityType.Other ? wording : null)
                            .OfType<string>()
                    )
                    .Distinct(),
            ],
            AuthorizedNames = [.. record.AuthorizedNames, .. names[Form.Authorized]],
            ParallelNames = [.. record.ParallelNames, .. names[Form.Parallel]],
            StandardizedNames = [.. record.StandardizedNames, .. names[Form.Standardized]],
            OtherNames = [.. record.OtherNames, .. names[Form.Other]],
            Identifiers =
            [
                .. record.Identifiers,
                .. Identifiers(identity.Children.Where(child => child.Name is "entityId" or "identityId")),
            ],
            LocalDescriptions = ProseReader.Note(identity, context) is { } note
                ? [.. record.LocalDescriptions, new() { Role = "identity", Note = note }]
                : record.LocalDescriptions,
        };
    }

    public static ValueList<Identifier> Identifiers(IEnumerable<SourceElement> elements) =>
        [
            .. elements.SelectMany(element =>
                new[] { element.Text(), element["valueURI"] ?? element["href"] }
                    .OfType<string>()
                    .Distinct()
                    .Select(value => new Identifier(value, element["localType"] ?? element["vocabularySource"]))
            ),
        ];

    /// <summary>Parts are set off by commas, unless they bring their own punctuation.</summary>
    public static string Join(IEnumerable<string> parts) =>
        parts
            .DefaultIfEmpty("")
            .Aggregate(
                (text, part) =>
                    text
                    + (
                        text[^1] is ',' or ';' or ':' || part[0] is '(' or '[' ? " "
                        : part[0] == ',' ? ""
                        : ", "
                    )
                    + part
            );

    private static ILookup<Form, Name> Names(SourceElement identity, EacContext context)
    {
        var names = new List<(Form Form, Name Name)>();
        var anyAuthorized = identity.All("nameEntry").Any(entry => FormOf(entry) == Form.Authorized);
        foreach (var child in identity.Children)
        {
            if (child.Name == "nameEntry" && Entry(child, null, context) is { } name)
            {
                names.Add((FormOf(child), name));
            }
            else if (child.Name is "nameEntryParallel" or "nameEntrySet")
            {
                var entries = child
                    .All("nameEntry")
                    .Select(entry =>
                        (
                            Form: FormOf(entry) is not Form.Unstated and var own ? own : FormOf(child),
                            Name: Entry(entry, child, context)!
                        )
                    )
                    .Where(entry => entry.Name is not null)
                    .ToList();
                var candidates = entries
                    .Where(entry => entry.Form == Form.Authorized || (entry.Form != Form.Other && !anyAuthorized))
                    .Select(entry => entry.Name)
                    .ToList();
                var head = candidates.Find(entry => entry.Preferred) ?? candidates.FirstOrDefault();
                names.AddRange(
                    entries.Select(entry =>
                        (
                            ReferenceEquals(entry.Name, head) ? Form.Authorized
                            : entry.Form == Form.Other ? Form.Other
                            : Form.Parallel,
                            entry.Name
                        )
                    )
                );
                anyAuthorized |= head is not null;
            }
        }

        if (!anyAuthorized && names.FindIndex(entry => entry.Form == Form.Unstated) is >= 0 and var bare)
        {
            names[bare] = (Form.Authorized, names[bare].Name);
        }

        // A form authorized only by other rules than the first one's is 5.1.4.
        var rules = names.Find(entry => entry.Form == Form.Authorized).Name?.Rules ?? [];
        return names.ToLookup(
            entry =>
                entry.Form switch
                {
                    Form.Unstated => Form.Other,
                    Form.Authorized
                        when rules.Count > 0
                            && entry.Name is { Rules.Count: > 0, Preferred: false }
                            && !entry.Name.Rules.Intersect(rules).Any() => Form.Standardized,
                    _ => entry.Form,
                },
            entry => entry.Name
        );
    }

    private static Form Typed(string? localType) =>
        localType is null
            ? Form.Unstated
            : Folding.Fold(localType) switch
            {
                "autorisee" or "authorized" or "authorised" or "autorizada" or "autorizzata" => Form.Authorized,
                "parallel" or "parallele" => Form.Parallel,
                "standardized" => Form.Standardized,
                _ => Form.Unstated,
            };

    private static Form FormOf(SourceElement entry) =>
        (entry["status"], Typed(entry["localType"])) switch
        {
            (_, not Form.Unstated and var typed) => typed,
            ("authorized", _) => Form.Authorized,
            _ when entry.Child("authorizedForm") is not null => Form.Authorized,
            ("alternative", _) => Form.Other,
            _ => entry.Child("alternativeForm") is null ? Form.Unstated : Form.Other,
        };

    private static Name? Entry(SourceElement entry, SourceElement? set, EacContext context)
    {
        ValueList<NamePart> parts =
        [
            .. entry
                .All("part")
                .DefaultIfEmpty(entry)
                .Select(part =>
                    part.Text() is { } text ? new NamePart(text, part == entry ? null : part["localType"]) : null
                )
                .OfType<NamePart>(),
        ];
        if (parts.Count == 0)
        {
            return null;
        }

        SourceElement[] holders = set is null ? [entry] : [entry, set];
        var named = holders
            .SelectMany(holder => holder.Children)
            .Where(child => child.Name is "authorizedForm" or "alternativeForm" or "preferredForm")
            .Select(rule => rule.Text());
        var cited = holders
            .SelectMany(holder => holder["conventionDeclarationReference"]?.Split(' ') ?? [])
            .Select(id =>
                context.ById(id) is { } rule ? rule.Child("shortCode")?.Text() ?? rule.Child("reference")?.Text() : id
            );
        return new()
        {
            Text = Join(parts.Select(part => part.Text)),
            Parts = parts is [{ Type: null }] ? [] : parts,
            Type = Typed(entry["localType"]) == Form.Unstated ? entry["localType"] : null,
            Language = EacContext.LanguageOf(entry) ?? EacContext.LanguageOf(entry.Child("part")),
            Script = entry["scriptCode"] ?? entry["scriptOfElement"],
            Rules = [.. named.Concat(cited).OfType<string>().Where(rule => rule != NoRule).Distinct()],
            Preferred = entry["preferredForm"] is "true" or "1" || entry.Child("preferredForm") is not null,
            Dates = [.. holders.SelectMany(holder => holder.All("useDates")).SelectMany(dates => context.Dates(dates))],
        };
    }
}
