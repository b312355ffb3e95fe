export const iconNames = `accountCircle add arrowBack arrowForward attachFile calendarToday call
camera check close delete download edit event error fastForward favorite favoriteOff folder help
home info locationOn lock lockOpen mail menu moreVert moreHoriz notificationsOff notifications
pause payment person phone photo play print refresh rewind search send settings share shoppingCart
skipNext skipPrevious star starHalf starOff stop upload visibility visibilityOff volumeDown
volumeMute volumeOff volumeUp warning`.split(/\s/);

/** Material's own names for the icons that the catalog calls differently. */
export const iconAliases = new Map([
  ['email', 'mail'],
  ['place', 'locationOn'],
  ['playarrow', 'play'],
  ['fastrewind', 'rewind'],
  ['favoriteborder', 'favoriteOff'],
  ['starborder', 'starOff'],
]);
