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
                            .Prepend(context.FinerEntityType)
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
                // A bare name that stands before the set is the first choice.
                var isTaken = anyAuthorized || names.Exists(entry => entry.Form == Form.Unstated);
                var set = NamesOfSet(child, anyAuthorized, isTaken, context);
                names.AddRange(set);
                anyAuthorized |= set.Exists(entry => entry.Form == Form.Authorized);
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

    private static List<(Form Form, Name Name)> NamesOfSet(
        SourceElement set,
        bool anyAuthorized,
        bool isTaken,
        EacContext context
    )
    {
        List<(Form Form, Name Name)> entries = [];
        foreach (var entry in set.All("nameEntry"))
        {
            if (Entry(entry, set, context) is { } name)
            {
                entries.Add((FormOf(entry) == Form.Unstated ? FormOf(set) : FormOf(entry), name));
            }
        }

        var candidates = entries
            .Where(entry =>
                entry.Form == Form.Authorized
                || (entry.Form != Form.Other && (entry.Name.Preferred ? !anyAuthorized : !isTaken))
            )
            .Select(entry => entry.Name)
            .ToList();
        var head = candidates.Find(name => name.Preferred) ?? candidates.FirstOrDefault();
        return entries.ConvertAll(entry =>
            entry switch
            {
                _ when ReferenceEquals(entry.Name, head) => (Form.Authorized, entry.Name),
                (Form.Other, _) => entry,
                _ => (Form.Parallel, entry.Name),
            }
        );
    }

    private static Form Typed(string? localType) =>
        localType is null
            ? Form.Unstated
            : Folding.Fold(localType) switch
            {
                "autorisee" or "authorized" or "authorised" or "autorizada" or "autorizzata" or "preferred" =>
                    Form.Authorized,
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
            Text = NameParts.Compose(parts),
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
