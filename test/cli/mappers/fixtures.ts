import { mapperXml } from '../run-vernal.js';

export const SCHEMA = [
  'create table author (id integer primary key, full_name text, born date, kind text, active int default 1)',
  'create table book (id integer primary key, author_id int, title text, price decimal(9,2))',
  "insert into author (id, full_name, born, kind) values (1, 'Le Guin', '1929-10-21', 'poet'), (2, 'Lem', null, null)",
  "insert into book values (1, 1, 'Earthsea', 9.5), (2, 1, 'Lathe', 7), (3, 2, 'Solaris', 8)",
];

const where = (list) => `<where><foreach collection="${list}" item="criteria" separator="or"><if test="criteria.valid">
  <trim prefix="(" prefixOverrides="and" suffix=")"><foreach collection="criteria.criteria" item="criterion"><choose>
    <when test="criterion.noValue">and \${criterion.condition}</when>
    <when test="criterion.singleValue">and \${criterion.condition} #{criterion.value}</when>
    <when test="criterion.listValue">and \${criterion.condition}
      <foreach collection="criterion.value" item="it" open="(" separator="," close=")">#{it}</foreach></when>
  </choose></foreach></trim></if></foreach></where>`;

/** Mappers without Java. */
export const XML_ONLY = {
  'xml/AuthorMapper.xml': mapperXml(
    'shop.AuthorMapper',
    `<resultMap id="author" type="shop.Author">
      <id property="id" column="id" jdbcType="BIGINT"/>
      <result property="name" column="full_name"/>
      <result property="born" column="born" jdbcType="DATE"/>
      <collection property="books" columnPrefix="b_" ofType="shop.Book">
        <id property="id" column="id"/><result property="title" column="title"/>
        <association property="author" resultMap="author"/>
      </collection>
    </resultMap>
    <resultMap id="kinds" type="shop.Writer">
      <constructor><idArg column="id" javaType="long"/></constructor>
      <discriminator column="kind" javaType="string">
        <case value="poet" resultType="shop.Poet"><result property="penName" column="full_name"/></case>
      </discriminator>
    </resultMap>
    <sql id="columns">\${t}.id, \${t}.full_name, \${t}.born</sql>
    <select id="findById" parameterType="long" resultMap="author">
      select <include refid="columns"><property name="t" value="a"/></include>, b.id b_id, b.title b_title
      from author a left join book b on b.author_id = a.id where a.id = #{id}
    </select>
    <select id="listWriters" resultMap="kinds">select id, kind, full_name from author order by id</select>
    <insert id="insert" parameterType="Author" useGeneratedKeys="true" keyProperty="id">
      insert into author (full_name) values (#{name})
    </insert>
    <select id="listNames" resultType="string">
      select full_name from author where id in
      <foreach collection="array" item="id" open="(" separator="," close=")">#{id}</foreach>
    </select>
    <select id="listLabels" resultType="shop.Label">
      select id, <choose><when test="loud">upper(kind) as shout</when><otherwise>kind "the kind"</otherwise></choose>
      from author order by id
    </select>
    <select id="listRaw" resultType="shop.Raw">select * from book \${scope} order by id</select>
    <select id="listCounts" resultType="shop.Tally">select author_id, count(*) n from book group by author_id</select>
    <select id="countOld" resultType="int" databaseId="mysql">select count(*) from author where born &lt; #{day}</select>
    <select id="countOld" resultType="int">select count(*) from author where id &lt; #{id}</select>`,
  ),
  'xml/BookMapper.xml': mapperXml(
    'shop.BookMapper',
    `<resultMap id="BaseResultMap" type="shop.Book">
      <id column="id" jdbcType="BIGINT" property="id"/>
      <result column="title" jdbcType="VARCHAR" property="title"/>
      <result column="price" jdbcType="DECIMAL" property="price"/>
    </resultMap>
    <select id="countByExample" parameterType="shop.BookExample" resultType="java.lang.Long">
      select count(*) from book <if test="_parameter != null">${where('oredCriteria')}</if>
    </select>
    <update id="updateByExample" parameterType="map">
      update book set title = #{record.title} ${where('example.oredCriteria')}
    </update>`,
  ),
  'xml/Odd.xml':
    '<!DOCTYPE mapper [<!ENTITY title "title">]>\n' +
    mapperXml(
      "odd's */ \\&#10;process.exit(9)//.Mapper",
      `<select id="find-one" resultType="old.Book">select &title;, id as "a'*/&#x2028;b" from book where id = #{class} limit #{one}</select>
      <select id="listDates" resultType="old.Date">select id from book where id = #{default}</select>
      <delete id="delete">delete from book where id = #{new} and title = #{in}</delete>
      <delete id="constructor">delete from book</delete>`,
    ),
  'xml/pom.xml': '<project/>',
  'xml/target/classes/Copy.xml': '<mapper namespace="shop.BookMapper">',
};

/** Mappers whose interfaces and classes are there too. */
export const WITH_JAVA = {
  'resources/PersonMapper.xml': mapperXml(
    'lib.PersonMapper',
    `<sql id="all">select id, full_name as name, active, kind from author</sql>
    <select id="pick" resultType="Person"><include refid="all"/> where id &gt;= #{from} and id &lt;= #{arg1}</select>
    <select id="everyone" resultType="Person"><include refid="all"/> where id = #{id}</select>
    <select id="byKey" resultType="Person"><include refid="all"/></select>
    <select id="stream" resultType="Person"><include refid="all"/></select>
    <select id="each" resultType="Person"><include refid="all"/></select>
    <select id="load" resultType="Person"><include refid="all"/> where id = #{key}</select>
    <select id="ids" resultType="long">select id from author where id in
      <foreach collection="array" item="it" open="(" separator="," close=")">#{it}</foreach></select>
    <update id="rename">update author set full_name = #{p.name} where id = #{p.id}</update>`,
  ),
  'java/lib/Crud.java': 'package lib; public interface Crud<T, K> { T load(K key); }',
  'java/lib/PersonMapper.java': `package lib;
    import java.util.*;
    import lib.model.*;
    import org.apache.ibatis.annotations.*;
    public interface PersonMapper extends Crud<Person, Long> {
      String TITLES = "select id, title " + "from book";
      // List<Person> commentedOut();
      Set<Person> pick(@Param(value = "from") final long low, long high, RowBounds bounds);
      Set<Person> pick(@Param("from") long low, long high);
      Optional<Person> everyone(Long id);
      @MapKey("id") Map<Long, Person> byKey();
      Cursor<Person> stream();
      void each(ResultHandler<Person> handler);
      long[] ids(long... wanted);
      boolean rename(@Param("p") Person person);
      @Select({TITLES, "where author_id = #{id} and title <> 'it\\\\s \\"x\\"'"})
      @Results(id = "work", value = {@Result(property = "name", column = "title", jdbcType = JdbcType.VARCHAR)})
      List<Person.Work> works(long id);
      @Insert("""
          insert into author (full_name) -- one column
          values (#{name})""")
      @Options(useGeneratedKeys = true, keyProperty = "id", flushCache = Options.FlushCachePolicy.TRUE)
      void add(Person person);
      @SelectProvider(type = Sql.class, method = "search") List<Person> search(String text);
      default int twice(int n) { return n * 2; }
      int forgotten();
    }`,
  'java/lib/Stats.java': `package lib;
    public interface Stats {
      @Select("select id from book where id >> 1 between #{from} and #{to}") java.util.List<java.util.Map<String, Object>> rows(int from, int to);
      record Sum(long books, String first) {}
      @Select("select count(*) as books, min(title) as first from book") Sum sum();
      @Select("select id from book where id = #{id}") java.util.Map<String, Object> row(int id);
      @Select("<script>select count(*) from book <if test='min != null'>where id >= #{min}</if></script>") int count(Integer min);
    }`,
  'java/lib/model/Entity.java':
    'package lib.model; public abstract class Entity<K> extends Audited { protected K id; }',
  'java/lib/model/Audited.java': `package lib.model;
    public class Audited { private static final long serialVersionUID = 1L; private java.time.Instant createdAt; }`,
  'java/lib/model/Person.java': `package lib.model;
    import java.math.BigDecimal;
    public class Person extends Entity<Long> {
      public enum Kind { poet, novelist }
      public static class Work { Long id; String name; Person by; }
      private String name, nick = "none";
      private boolean active;
      private Kind kind;
      private BigDecimal fee;
      private byte[] photo;
      private java.util.List<? extends Work> works;
    }`,
  'java/lib/Broken.java': 'package lib;\nclass Broken { int = ; }',
};
