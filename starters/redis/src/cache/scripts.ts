// Instances of different releases run these side by side, so the keys and their fields are a stored format.
// `members` holds the end of each instance's lease. A new `epoch` ends the generation of every namespace.

const SHARED = `
local members, shared = KEYS[1], KEYS[2]
local time = redis.call('TIME')
local now = time[1] * 1000 + time[2] / 1000
local function lapsed(before) return redis.call('ZRANGEBYSCORE', members, '-inf', before) end
`;

/** Renews a lease, and notices lost data and lost instances. Gives the time and the members. */
export const RENEW = `${SHARED}
local call = cjson.decode(ARGV[1])
local known = call.previous and tonumber(redis.call('ZSCORE', members, call.previous))
local lost = call.previous and (not known or known < call.granted)
if call.joining then
  local info = redis.pcall('INFO', 'server')
  local server = type(info) == 'string' and string.match(info, 'run_id:(%x+)') or ''
  if redis.call('HGET', shared, 'server') ~= server then lost = true end
  redis.call('HSET', shared, 'server', server)
end
local flush = lost or #call.retired > 0 or redis.call('EXISTS', members) == 0
if lost then
  for _, peer in ipairs(call.peers) do redis.call('ZADD', members, 'NX', math.floor(now), peer) end
end
if lost or call.joining and #call.retired > 0 then
  -- After an outage the others get their full time to come back.
  for _, peer in ipairs(lapsed(now)) do redis.call('ZADD', members, math.floor(now), peer) end
end
for _, term in ipairs(call.retired) do
  if call.writing then redis.call('ZADD', members, math.floor(now), term) else redis.call('ZREM', members, term) end
end
if redis.call('ZREMRANGEBYSCORE', members, '-inf', now - call.forgetAfter) > 0 then flush = true end
redis.call(flush and 'HSET' or 'HSETNX', shared, 'epoch', call.token)
redis.call('ZADD', members, call.expires, call.term)
redis.call('PEXPIRE', members, call.keep)
redis.call('PEXPIRE', shared, call.keep)
return { math.floor(now), redis.call('ZRANGE', members, 0, -1) }`;

export const LEAVE = `return redis.call('ZREM', KEYS[1], ARGV[1])`;

const NAMESPACE = `${SHARED}
local state, writes, entries, order = KEYS[3], KEYS[4], KEYS[5], KEYS[6]
local term, granted, keep = ARGV[1], tonumber(ARGV[2]), ARGV[3]
local function begin(id)
  redis.call('UNLINK', entries, order)
  redis.call('HSET', state, 'id', id, 'began', string.format('%.3f', now), 'epoch', redis.call('HGET', shared, 'epoch') or '')
  redis.call('PEXPIRE', state, keep)
end
`;

/** Gives the id and the age in microseconds, or nothing while a write is under way or an instance is missing. */
export const GENERATION = `${NAMESPACE}
local epoch = redis.call('HGET', shared, 'epoch')
local mine = tonumber(redis.call('ZSCORE', members, term))
if not epoch or not mine or mine < granted or #lapsed(now) > 0 then return false end
local writers = redis.call('HVALS', writes)
for _, writer in ipairs(writers) do
  if redis.call('ZSCORE', members, writer) then return false end
end
local found = redis.call('HMGET', state, 'id', 'began', 'epoch')
if #writers == 0 and found[1] and tonumber(found[2]) and found[3] == epoch then
  return { found[1], math.floor((now - found[2]) * 1000) }
end
redis.call('DEL', writes)
begin(ARGV[4])
return { ARGV[4], 0 }`;

export const GET = `${NAMESPACE}
local generation, field, eviction = ARGV[4], ARGV[5], ARGV[6]
if redis.call('HGET', state, 'id') ~= generation then return false end
local expires, entry = string.match(redis.call('HGET', entries, field) or '', '^(%d+):(.*)$')
if not expires or tonumber(expires) <= now then return false end
if eviction ~= 'FIFO' then redis.call('ZADD', order, 'XX', string.format('%.3f', now), field) end
return entry`;

export const PUT = `${NAMESPACE}
local generation, field, entry, size, life = ARGV[4], ARGV[5], ARGV[6], tonumber(ARGV[7]), ARGV[8]
if redis.call('HGET', state, 'id') ~= generation then return false end
-- Redis may have evicted one of the two.
if redis.call('HLEN', entries) ~= redis.call('ZCARD', order) then redis.call('UNLINK', entries, order) end
redis.call('HSET', entries, field, string.format('%.0f:', now + life) .. entry)
redis.call('ZADD', order, string.format('%.3f', now), field)
while redis.call('ZCARD', order) > size do redis.call('HDEL', entries, redis.call('ZPOPMIN', order)[1]) end
redis.call('PEXPIRE', entries, life)
redis.call('PEXPIRE', order, life)
redis.call('PEXPIRE', state, keep)`;

export const BEFORE_WRITE = `${NAMESPACE}
begin(ARGV[4])
-- The mark counts only while its writer is a member.
redis.call('ZADD', members, 'NX', math.floor(now), term)
redis.call('HSET', writes, ARGV[5], term)
redis.call('PEXPIRE', writes, keep)`;

export const AFTER_WRITE = `${NAMESPACE}
begin(ARGV[4])
redis.call('HDEL', writes, ARGV[5])`;
