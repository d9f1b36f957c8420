//! Days of the calendar, within the century that the consoles' clocks count.

use std::ops::RangeInclusive;
use std::str::FromStr;

use kartspec_formats::rkg::Constants;

/// The year from which the Wii counts.
pub(crate) const FIRST_YEAR: u32 = Constants::FIRST_YEAR as u32;
const YEARS: RangeInclusive<u32> = FIRST_YEAR..=Constants::LAST_YEAR as u32;

/// A day from 2000 to 2099. It parses from `2008-04-10`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date {
    pub(crate) year: u32,
    pub(crate) month: u32,
    pub(crate) day: u32,
}

/// Why text or numbers are not a [`Date`].
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It is not three numbers with the year first.
    #[error("expected the year, the month and the day, as in 2008-04-10")]
    Form,
    /// The consoles do not count that year.
    #[error("the year must be from {} to {}", YEARS.start(), YEARS.end())]
    Year,
    /// The calendar has no such month or day.
    #[error("the calendar has no such day")]
    Day,
}

impl Date {
    /// That day, if there is one. Months and days count from 1.
    pub fn new(year: u32, month: u32, day: u32) -> Result<Self, Error> {
        if !YEARS.contains(&year) {
            return Err(Error::Year);
        }
        if !(1..=12).contains(&month) || !(1..=days_in(year, month)).contains(&day) {
            return Err(Error::Day);
        }
        Ok(Self { year, month, day })
    }

    /// Days since the start of 2000.
    pub(crate) fn day_number(self) -> u32 {
        let months = (FIRST_YEAR..).flat_map(|year| (1..=12).map(move |month| (year, month)));
        let earlier = months.take_while(|&month| month < (self.year, self.month));
        earlier
            .map(|(year, month)| days_in(year, month))
            .sum::<u32>()
            + self.day
            - 1
    }

    /// The day of the week, from 0 for Sunday.
    pub(crate) fn weekday(self) -> u32 {
        const SATURDAY: u32 = 6;
        (SATURDAY + self.day_number()) % 7
    }
}

fn days_in(year: u32, month: u32) -> u32 {
    match month {
        2 if year.is_multiple_of(4) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

impl FromStr for Date {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parts: Vec<&str> = text.trim().split(['-', '/', '.']).collect();
        let number = |part: &str| part.parse().map_err(|_| Error::Form);
        match parts[..] {
            [year, month, day] if year.len() == 4 => {
                Self::new(number(year)?, number(month)?, number(day)?)
            }
            _ => Err(Error::Form),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weekdays_are_those_of_the_calendar() {
        let weekday = |text: &str| text.parse::<Date>().unwrap().weekday();
        assert_eq!(
            ["2000-01-01", "2016-8-4", "2024/02/29", "2099-12-31"].map(weekday),
            [6, 4, 4, 4]
        );
    }

    #[test]
    fn doubtful_dates_are_refused() {
        let error = |text: &str| text.parse::<Date>().unwrap_err();
        assert_eq!(
            ["01/02/2024", "1999-12-31", "2023-02-29", "2023-13-01"].map(error),
            [Error::Form, Error::Year, Error::Day, Error::Day]
        );
    }
}
