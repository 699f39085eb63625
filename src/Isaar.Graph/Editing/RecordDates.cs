using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Editing;

/// <summary>Reaches every date of a record, with the number of its element.</summary>
internal static class RecordDates
{
    public static List<(string Element, ArchivalDate Date)> All(AuthorityRecord record)
    {
        var all = new List<(string, ArchivalDate)>();
        Map(record, (element, date) =>
        {
            all.Add((element, date));
            return date;
        });
        return all;
    }

    /// <summary>Reads each date that has only its wording, or whose wording was changed without its meaning.</summary>
    public static AuthorityRecord Read(AuthorityRecord record, AuthorityRecord? before)
    {
        var language = record.Languages.Select(use => use.Language).FirstOrDefault(tag => tag is not null);
        var known = (before is null ? [] : All(before))
            .Select(each => each.Date)
            .ToLookup(date => date with { Text = "" });
        return Map(record, (_, date) => known[date with { Text = "" }] switch
            {
                var same when date.Period is not null && (same.Contains(date) || !same.Any()) => date,
                var same when same.Contains(date) && date.Flags != DateFlags.None => date,
                _ when date is { Period: null, Edtf: not null } => DateReader.Single(
                    new(date.Text, date.Edtf),
                    language
                ) with
                {
                    Label = date.Label,
                },
                _ => DateReader.Read(date.Text, language) with { Label = date.Label },
            });
    }

    public static AuthorityRecord Map(AuthorityRecord record, Func<string, ArchivalDate, ArchivalDate> map)
    {
        ValueList<ArchivalDate> Dates(string element, ValueList<ArchivalDate> dates) =>
            [.. dates.Select(date => map(element, date))];
        ValueList<Name> Names(string element, ValueList<Name> names) =>
            [.. names.Select(name => name with { Dates = Dates(element, name.Dates) })];
        ValueList<Descriptor> Terms(string element, ValueList<Descriptor> terms) =>
            [.. terms.Select(term => term with { Dates = Dates(element, term.Dates) })];
        ValueList<Prose> Texts(string element, ValueList<Prose> texts) =>
            [
                .. texts.Select(text =>
                    text with
                    {
                        Blocks = [.. text.Blocks.Select(block => block with { Dates = Dates(element, block.Dates) })],
                    }
                ),
            ];

        return record with
        {
            AuthorizedNames = Names("5.1.2", record.AuthorizedNames),
            ParallelNames = Names("5.1.3", record.ParallelNames),
            StandardizedNames = Names("5.1.4", record.StandardizedNames),
            OtherNames = Names("5.1.5", record.OtherNames),
            DatesOfExistence = Dates("5.2.1", record.DatesOfExistence),
            History = Texts("5.2.2", record.History),
            Places = Terms("5.2.3", record.Places),
            LegalStatuses = Terms("5.2.4", record.LegalStatuses),
            Functions = Terms("5.2.5", record.Functions),
            Occupations = Terms("5.2.5", record.Occupations),
            Mandates = Terms("5.2.6", record.Mandates),
            StructureOrGenealogy = Texts("5.2.7", record.StructureOrGenealogy),
            GeneralContext = Texts("5.2.8", record.GeneralContext),
            LocalDescriptions = Terms("5.2", record.LocalDescriptions),
            Relations =
            [
                .. record.Relations.Select(relation => relation with { Dates = Dates("5.3.4", relation.Dates) }),
            ],
            MaintenanceEvents =
            [
                .. record.MaintenanceEvents.Select(each =>
                    each.Date is null ? each : each with { Date = map("5.4.6", each.Date) }
                ),
            ],
            Resources =
            [
                .. record.Resources.Select(link =>
                    link with
                    {
                        Dates = Dates("6.4", link.Dates),
                        ResourceDates = Dates("6.4", link.ResourceDates),
                    }
                ),
            ],
        };
    }
}
