using Isaar.Graph.Common;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Eac;

/// <summary>Reads <c>relations</c> into 5.3 and chapter 6.</summary>
internal static class RelationsArea
{
    /// <summary>Marks, in our exports, a relation that only the record at its other end states.</summary>
    public const string Converse = "isaar:converse";

    private static readonly HashSet<string> StandardTypes = new(StringComparer.OrdinalIgnoreCase)
    {
        "associative",
        "family",
        "hierarchical",
        "hierarchical-parent",
        "hierarchical-child",
        "temporal",
        "temporal-earlier",
        "temporal-later",
        "creatorOf",
        "subjectOf",
        "other",
    };

    public static AuthorityRecord Read(SourceElement identity, AuthorityRecord record, EacContext context)
    {
        var relations = record.Relations.ToList();
        var resources = record.Resources.ToList();
        var functions = record.Functions.ToList();
        var sameAs = record.SameAs.ToList();
        foreach (
            var element in identity
                .Children.Where(child => child.Name is "relations" or "alternativeSet")
                .SelectMany(holder => holder.Children)
        )
        {
            if (
                element.Name
                is not ("relation" or "cpfRelation" or "resourceRelation" or "functionRelation" or "setComponent")
            )
            {
                continue;
            }

            var link = new RelationLink(element, record.RecordId, context);
            var name = link.Names.FirstOrDefault();
            var isResource = IsToResource(link);
            if (link.EntryType == Converse)
            {
                element.Skip();
                context.Add(Severity.Info, new Message("eac-converse-left"), "5.3", element);
            }
            else if (!isResource && NamesNothing(link, context))
            {
                if (element.Name != "setComponent" || SetComponents.WrappedRecord(element) is null)
                {
                    WarnOfNoName(link, context);
                }
            }
            else if (isResource)
            {
                var resource = Resource(link, context);
                if (resource is { Title: null, Identifiers.Count: 0, Description: null })
                {
                    WarnOfNoName(link, context);
                    continue;
                }

                resources.Add(resource);
            }
            else if (element.Name == "functionRelation" || link.TargetType == "function")
            {
                functions.Add(
                    new()
                    {
                        Terms =
                        [
                            .. link
                                .Names.DefaultIfEmpty(link.Identifiers.FirstOrDefault())
                                .OfType<string>()
                                .Select(text => new DescriptorTerm
                                {
                                    Text = text,
                                    Url = link.Identifiers.FirstOrDefault(),
                                }),
                        ],
                        Role = link.Types.Count > 0 ? string.Join("; ", link.Types) : null,
                        Places = EacContext.Places(element),
                        Dates = context.Dates(element),
                        Note = ProseReader.Note(element, context),
                    }
                );
            }
            else if (
                element.Name == "setComponent"
                || link.Types.Exists(type =>
                    type.Equals("identity", StringComparison.OrdinalIgnoreCase) || type == "sameAs"
                )
            )
            {
                sameAs.Add(
                    new()
                    {
                        Text = name is null ? null : string.Join("; ", link.Names),
                        Url = link.Identifiers.FirstOrDefault(),
                        Dates = context.Dates(element),
                        Note = ProseReader.Note(element, context),
                    }
                );
            }
            else
            {
                relations.Add(Relation(link, context));
            }
        }

        return record with
        {
            Relations = [.. relations],
            Resources = [.. resources],
            Functions = [.. functions],
            SameAs = [.. sameAs],
        };
    }

    private static bool IsToResource(RelationLink link) =>
        link.Element.Name == "resourceRelation"
        || link.TargetType == "resource"
        || link is { Element.Name: "relation", TargetType: null or "agent", Types: ["creatorOf" or "subjectOf", ..] };

    private static bool NamesNothing(RelationLink link, EacContext context) =>
        link.Names.Count == 0 && link.Identifiers.Count == 0 && ProseReader.Note(link.Element, context) is null;

    private static void WarnOfNoName(RelationLink link, EacContext context)
    {
        var wording = string.Concat(link.Types.Concat(link.Roles).Select(word => $" '{word}'"));
        context.Add(Severity.Warning, new Message("relation-names-nothing", wording), "5.3.1", link.Element);
    }

    private static Relation Relation(RelationLink link, EacContext context)
    {
        var element = link.Element;
        var stated = Vocabulary.Relation(link.Types.Find(StandardTypes.Contains));
        var worded = link.Types.Where(type => !StandardTypes.Contains(type)).ToList();
        if (link.EntryType is { } entryType && Vocabulary.Relation(entryType) is not null)
        {
            worded.Add(entryType);
        }

        var role = link.Roles.Count > 0 ? string.Join("; ", link.Roles) : null;
        var meanings = worded
            .Select(type => Vocabulary.Relation(type))
            .Append(Vocabulary.Relation(role))
            .OfType<RelationMeaning>()
            .ToList();
        var category = (stated ?? meanings.FirstOrDefault())?.Category ?? RelationCategory.Associative;

        // The "parent" of a hierarchical relation is a superior, not a father.
        var finer = meanings.Find(meaning =>
            (meaning.Kind is not null || meaning.Direction != Direction.Unstated)
            && (
                meaning.Category != RelationCategory.Family
                || category is RelationCategory.Family or RelationCategory.Associative
            )
        );
        var direction = (stated?.Direction ?? Direction.Unstated, context.Options.Profile) switch
        {
            (Direction.Unstated, _) or (_, ProducerProfile.Atom) => finer?.Direction ?? Direction.Unstated,
            (var way, ProducerProfile.Archivesspace or ProducerProfile.Reversed) => way.Reversed(),
            (var way, _) => way,
        };
        if (stated is null && meanings.Count == 0)
        {
            var cause =
                worded.Count > 0
                    ? new Message("part-relation-type-unknown", worded[0])
                    : new Message("part-relation-untyped");
            context.Add(Severity.Info, new Message("relation-counted-associative", cause), "5.3.2", element);
        }

        return new()
        {
            Target = new()
            {
                Names = [.. link.Names],
                Identifiers = [.. link.Identifiers],
                EntityType = Vocabulary.EntityType(link.TargetType) ?? Vocabulary.EntityTypeOfFiner(link.EntryType),
                FinerType = Vocabulary.EntityTypeOfFiner(link.EntryType) is null ? null : link.EntryType,
            },
            Category = category,
            CategoryText = worded.Count > 0 ? string.Join("; ", worded) : null,
            Kind = finer?.Kind
                ?? (finer is not null && finer.Category != category ? finer.Category.DirectedKind() : null),
            Direction = direction,
            Role = role,
            RoleOf = role is null ? null : RoleHolder.Target,
            Description = ProseReader.Note(element, context),
            Dates = context.Dates(element),
            Places = EacContext.Places(element),
        };
    }

    private static ResourceRelation Resource(RelationLink link, EacContext context)
    {
        var wordings = link.Types.Concat(link.Roles).ToList();

        // AtoM puts its event type where others put the type of the resource.
        var role = link.TargetType == "resource" ? null : link.TargetType;
        if (role is not null && Vocabulary.Natures(role).Count > 0)
        {
            wordings.Add(role);
            role = null;
        }

        var natures = wordings.SelectMany(wording => Vocabulary.Natures(wording)).Distinct().ToList();
        var dates = context.Dates(link.Element);
        var resource = new ResourceRelation
        {
            Title = link.Names.Count > 0 ? string.Join("; ", link.Names) : null,
            Identifiers = [.. link.Identifiers],
            ReferenceCode = link.ReferenceCode,
            Holder = link.Agency.Select(entry => entry.Text()).FirstOrDefault(text => text is not null),
            Type = link.EntryType ?? role,
            Natures = [.. natures.Where(nature => nature != ResourceNature.Other || natures.Count == 1)],
            NatureText = string.Join(
                "; ",
                wordings.Where(wording =>
                    !StandardTypes.Contains(wording) && Spelling.Parse<ResourceNature>(wording)?.Spelled() != wording
                )
            )
                is { Length: > 0 } text
                ? text
                : null,
            Description = ProseReader.Note(link.Element, context),
            Dates = [.. dates.Where(date => date.Label != "resource")],
            ResourceDates =
            [
                .. dates.Where(date => date.Label == "resource").Select(date => date with { Label = null }),
            ],
        };
        return WrappedDescription.Complete(resource, link.Element.Child("objectXMLWrap"), context);
    }
}
