using Twin.Definitions;
using Twin.Ledger.Accounts;
using Twin.Storage;

namespace Twin.Ledger.Stored;

/// <summary>A cohort's books to and from the store's record of them.</summary>
internal static class StoredBooks
{
    public static CohortBooks Decode(StoredCohort stored) =>
        StoredRecords.Read(stored.State, Format1Books.ReadBooks) with
        {
            Cohort = stored.Mark.Cohort,
            Turn = stored.Mark.Turn,
            DaysBooked = stored.Mark.DaysBooked,
        };

    public static StoredCohort ToStored(this CohortBooks books) =>
        new(new(books.Cohort, books.Turn, books.DaysBooked), StoredRecords.Write(books));
}
